#pragma once

#include "app/platform/gl_context.hpp"
#include "app/ui/gui.hpp"
#include "app/workspace/settings.hpp"

#include <glm/vec2.hpp>

struct SDL_WindowEvent;

namespace shadelab {

/// The window on the desktop, with its OpenGL context and its GUI.
class MainWindow {
public:
    /// Shows it as the settings last saw it. Throws `PlatformError`.
    explicit MainWindow(const Settings& settings);

    [[nodiscard]] Gui& gui() { return gui_; }
    void make_current() const { context_.make_current(); }
    [[nodiscard]] bool minimized() const;
    void unminimize() const;
    void hide() const;
    void set_title(std::string title);
    void note_size(const SDL_WindowEvent& event, Settings& settings) const;

private:
    float scale_;
    glm::ivec2 first_size_;
    GlContext context_;
    Gui gui_;
    std::string title_;
};

} // namespace shadelab
