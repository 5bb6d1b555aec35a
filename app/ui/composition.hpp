#pragma once

#include <imgui.h>

#include <optional>
#include <string>

union SDL_Event;

namespace shadelab {

/// The text that an input method is putting together, before it is typed.
class Composition {
public:
    /// Returns whether the event was the input method's, and so is nobody else's.
    bool take(const SDL_Event& event);
    [[nodiscard]] const std::string& text() const { return text_; }

    /// Shows the text over the caret, and tells the input method where to open its list of candidates. `density` is the
    /// pixels in one of the desktop's units.
    void show_at(ImVec2 caret, float density);

private:
    std::string text_;
    std::optional<ImVec2> told_;
};

} // namespace shadelab
