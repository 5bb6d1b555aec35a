#pragma once

#include "app/platform/egl_context.hpp"

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

struct SDL_Window;

namespace shadelab {

/// The machine cannot give what the program needs: a display, or OpenGL 3.3.
struct PlatformError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// For a failure that has neither a console nor our window to be seen in.
void show_error_box(const std::string& message);

/// SDL's video subsystem. A headless one needs no display on Linux; elsewhere its windows merely stay hidden.
class Video {
public:
    enum class Mode { desktop, headless };

    explicit Video(Mode mode);
    ~Video();
    Video(const Video&) = delete;
    Video& operator=(const Video&) = delete;
};

/// A hidden window with an OpenGL context of its own, current on the thread that made it.
/// The profile is compatibility where the driver has it, else core.
class GlContext {
public:
    explicit GlContext(int width = 16, int height = 16);

    [[nodiscard]] SDL_Window* window() const { return window_.get(); }
    [[nodiscard]] void* handle() const { return context_.get(); }
    void make_current() const;
    /// Lets another thread make the context current.
    void release() const;
    /// As `release`, for a thread that is about to end: SDL frees its notes only on threads that it started.
    void leave_thread() const;

private:
    std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window_;
    std::unique_ptr<void, void (*)(void*)> context_;
    std::optional<EglContext> egl_; ///< In place of both, when SDL has no video.
};

} // namespace shadelab
