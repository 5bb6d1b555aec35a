#include "app/window/main_window.hpp"

#include <SDL.h>
#include <glm/common.hpp>

namespace shadelab {
namespace {

glm::ivec2 size_that_fits(const Settings& settings, float scale) {
    glm::ivec2 size = glm::vec2(settings.window_width, settings.window_height) * scale;
    if (SDL_Rect screen; SDL_GetDisplayUsableBounds(0, &screen) == 0) size = glm::min(size, {screen.w, screen.h});
    return size;
}

} // namespace

MainWindow::MainWindow(const Settings& settings)
    : scale_(desktop_scale()), first_size_(size_that_fits(settings, scale_)), context_(first_size_.x, first_size_.y),
      gui_(context_, scale_) {
    gui_.set_code_font_size(settings.code_font_size);
    const glm::ivec2 least = glm::min(first_size_, glm::ivec2(glm::vec2(640, 400) * scale_));
    SDL_SetWindowMinimumSize(context_.window(), least.x, least.y);
    SDL_ShowWindow(context_.window());
    if (settings.maximized) SDL_MaximizeWindow(context_.window());
}

bool MainWindow::minimized() const {
    return (SDL_GetWindowFlags(context_.window()) & SDL_WINDOW_MINIMIZED) != 0;
}

void MainWindow::unminimize() const {
    if (minimized()) SDL_RestoreWindow(context_.window());
}

void MainWindow::hide() const {
    SDL_HideWindow(context_.window());
}

void MainWindow::set_title(std::string title) {
    if (title == title_) return;
    title_ = std::move(title);
    SDL_SetWindowTitle(context_.window(), title_.c_str());
}

void MainWindow::note_size(const SDL_WindowEvent& event, Settings& settings) const {
    settings.maximized = (SDL_GetWindowFlags(context_.window()) & SDL_WINDOW_MAXIMIZED) != 0;
    if (event.event != SDL_WINDOWEVENT_RESIZED || settings.maximized) return;
    settings.window_width = static_cast<int>(static_cast<float>(event.data1) / scale_);
    settings.window_height = static_cast<int>(static_cast<float>(event.data2) / scale_);
}

} // namespace shadelab
