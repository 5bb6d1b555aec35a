#pragma once

#include "core/base/rect.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace shadelab::test {

/// A point of a named control: its centre, or `offset` from there in heights of the control.
struct Spot {
    Spot(const char* control) : name(control) {}
    Spot(std::string control, glm::vec2 from_centre = {}) : name(std::move(control)), offset(from_centre) {}

    std::string name;
    glm::vec2 offset{0};
};

/// Reads where a running program's controls are, from the file that SHADELAB_CONTROL_MAP names. The last parts of a
/// name are enough, such as "Power/slider". A name that fits several controls throws.
class ControlFinder {
public:
    explicit ControlFinder(std::string file = {}) : file_(std::move(file)) {}

    [[nodiscard]] const std::string& file() const { return file_; }
    /// Empty if it is not in sight now.
    [[nodiscard]] std::optional<Rect> find(std::string_view name) const;

    // These wait for the control. If it does not come, they throw an error that lists those in sight.
    [[nodiscard]] Rect rect(std::string_view name) const;
    [[nodiscard]] glm::ivec2 point(const Spot& spot) const;

private:
    std::string file_;
};

} // namespace shadelab::test
