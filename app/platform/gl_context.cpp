#include "app/platform/gl_context.hpp"

#include "core/gl/errors.hpp"

#include <SDL.h>
#include <glad/gl.h>

#include <clocale>
#include <string>
#include <string_view>

namespace shadelab {
namespace {

/// Some drivers give exactly the version that is asked for, so this asks for the highest first.
SDL_GLContext create_context(SDL_Window* window) {
    for (const int profile : {SDL_GL_CONTEXT_PROFILE_COMPATIBILITY, SDL_GL_CONTEXT_PROFILE_CORE})
        for (const int version : {46, 45, 44, 43, 42, 41, 40, 33})
            for (const int reset : {SDL_GL_CONTEXT_RESET_LOSE_CONTEXT, SDL_GL_CONTEXT_RESET_NO_NOTIFICATION}) {
                SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, profile);
                SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, version / 10);
                SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, version % 10);
                SDL_GL_SetAttribute(SDL_GL_CONTEXT_RESET_NOTIFICATION, reset);
                if (SDL_GLContext context = SDL_GL_CreateContext(window)) return context;
            }
    return nullptr;
}

bool has_display() {
    const std::string_view driver = SDL_GetCurrentVideoDriver();
    return driver != "offscreen" && driver != "dummy" && driver != "evdev";
}

} // namespace

Video::Video(Mode mode) {
    // SDL's defaults suit a full-screen game; these suit a tool.
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    // SDL drops a window title that the locale cannot spell. Numbers stay in the C locale.
    std::setlocale(LC_CTYPE, "C.UTF-8");
    if (mode == Mode::headless) {
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        SDL_SetHintWithPriority("SDL_VIDEODRIVER", "offscreen", SDL_HINT_OVERRIDE);
    }
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0)
        throw PlatformError(std::string(mode == Mode::desktop ? "there is no display: " : "") + SDL_GetError());
    if (mode == Mode::desktop && !has_display()) {
        SDL_Quit();
        throw PlatformError("there is no display to open a window on");
    }
}

Video::~Video() {
    GLAD_GL_VERSION_3_3 = 0; // The driver is unloaded, and its functions' addresses with it.
    SDL_Quit();
}

GlContext::GlContext(int width, int height)
    : window_(nullptr, SDL_DestroyWindow), context_(nullptr, SDL_GL_DeleteContext) {
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0); // Scenes are drawn into framebuffers of their own.
    window_.reset(
        SDL_CreateWindow("shadelab", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                         SDL_WINDOW_OPENGL | SDL_WINDOW_HIDDEN | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI));
    if (window_) context_.reset(create_context(window_.get()));
    if (!context_) throw PlatformError(std::string("OpenGL 3.3 or later is not available: ") + SDL_GetError());

    // On GLX and EGL, function addresses serve every context.
    if (GLAD_GL_VERSION_3_3 == 0) gladLoadGL(reinterpret_cast<GLADloadfunc>(SDL_GL_GetProcAddress));
    if (GLAD_GL_VERSION_3_3 == 0) throw PlatformError("OpenGL 3.3 or later is not available");
    gl::describe_errors();
}

void GlContext::make_current() const {
    SDL_GL_MakeCurrent(window_.get(), context_.get());
}

void GlContext::release() const {
    SDL_GL_MakeCurrent(window_.get(), nullptr);
}

void GlContext::leave_thread() const {
    release();
    SDL_TLSCleanup();
}

} // namespace shadelab
