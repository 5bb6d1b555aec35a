#pragma once

#include "app/ui/widgets.hpp"

namespace shadelab {

/// A part of the window, in pixels.
struct Box {
    glm::vec2 min{0}, max{0};

    [[nodiscard]] glm::vec2 size() const { return max - min; }
    [[nodiscard]] glm::vec2 centre() const { return (min + max) / 2.0F; }
    [[nodiscard]] bool contains(glm::vec2 p) const {
        return p.x >= min.x && p.y >= min.y && p.x < max.x && p.y < max.y;
    }
};

enum class Axis { x, y };

/// Takes a strip off one end of `box`, and returns it.
Box cut_start(Box& box, Axis axis, float length);
Box cut_end(Box& box, Axis axis, float length);

/// Divides `box` by a splitter that the user can drag. `share` is the first part's; neither gets less than `least`.
[[nodiscard]] std::pair<Box, Box> split(const char* id, Box box, Axis axis, float& share, float least);

/// Directs ImGui's items into a box for as long as it lives. `id` names the box, and scopes their names.
class Pane {
public:
    enum class Kind {
        bare,  ///< No padding, scrolling or background.
        strip, ///< A panel that never scrolls.
        panel,
    };

    Pane(const char* id, Box box, Kind kind);
    ~Pane();
    Pane(const Pane&) = delete;
    Pane& operator=(const Pane&) = delete;

private:
    std::optional<NameScope> names_;
};

} // namespace shadelab
