#include "app/platform/gl_context.hpp"

#include "core/gl/errors.hpp"

#include <SDL.h>
#include <glad/gl.h>

#include <array>
#include <clocale>
#include <functional>
#include <string>
#include <string_view>

namespace shadelab {
namespace {

#ifdef __linux__
constexpr bool can_draw_without_display = true;
#else
constexpr bool can_draw_without_display = false;
#endif

/// Some drivers give exactly the version that is asked for, so this asks for the highest first.
bool ask_for_best(const std::function<bool(const ContextRequest&)>& ask) {
    for (const bool is_core : {false, true})
        for (const int version : {46, 45, 44, 43, 42, 41, 40, 33})
            for (const bool tells_of_resets : {true, false})
                if (ask({version, is_core, tells_of_resets})) return true;
    return false;
}

SDL_GLContext create_context(SDL_Window* window, const ContextRequest& request) {
#ifdef __APPLE__
    // macOS has only forward-compatible core contexts, up to 4.1.
    if (!request.is_core || request.version > 41) return nullptr;
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_FLAGS, SDL_GL_CONTEXT_FORWARD_COMPATIBLE_FLAG);
#endif
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK,
                        request.is_core ? SDL_GL_CONTEXT_PROFILE_CORE : SDL_GL_CONTEXT_PROFILE_COMPATIBILITY);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, request.version / 10);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, request.version % 10);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_RESET_NOTIFICATION, request.tells_of_resets
                                                               ? SDL_GL_CONTEXT_RESET_LOSE_CONTEXT
                                                               : SDL_GL_CONTEXT_RESET_NO_NOTIFICATION);
    return SDL_GL_CreateContext(window);
}

/// Hints that an older SDL lacks go by their text, which it ignores.
void set_hints() {
    // SDL's defaults suit a full-screen game; these suit a tool.
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    // Each monitor's own scale. As on macOS and Wayland, sizes are then in points, and the drawable's in pixels.
    SDL_SetHint("SDL_WINDOWS_DPI_SCALING", "1");
    // Or the render thread would wait for the main thread, which may be waiting to join it.
    SDL_SetHint("SDL_MAC_OPENGL_ASYNC_DISPATCH", "1");
}

/// Lets a drag go on outside the window, as SDL does by itself from 2.0.22.
int capture_drags(void* /*unused*/, SDL_Event* event) {
    if (event->type == SDL_MOUSEBUTTONDOWN || event->type == SDL_MOUSEBUTTONUP)
        SDL_CaptureMouse(SDL_GetMouseState(nullptr, nullptr) != 0 ? SDL_TRUE : SDL_FALSE);
    return 0;
}

bool has_offscreen_driver() {
    for (int i = 0; i < SDL_GetNumVideoDrivers(); ++i)
        if (std::string_view(SDL_GetVideoDriver(i)) == "offscreen") return true;
    return false;
}

bool is_older_than(int major, int minor, int patch) {
    SDL_version linked;
    SDL_GetVersion(&linked);
    return std::array<int, 3>{linked.major, linked.minor, linked.patch} < std::array{major, minor, patch};
}

bool has_display() {
    const std::string_view driver = SDL_GetCurrentVideoDriver();
    return driver != "offscreen" && driver != "dummy" && driver != "evdev";
}

} // namespace

void show_error_box(const std::string& message) {
    SDL_ShowSimpleMessageBox(SDL_MESSAGEBOX_ERROR, "shadelab", message.c_str(), nullptr);
}

Video::Video(Mode mode) {
    set_hints();
    // SDL drops a window title that the locale cannot spell. Numbers stay in the C locale.
    std::setlocale(LC_CTYPE, "C.UTF-8");
    if (mode == Mode::headless) {
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        SDL_SetHint(SDL_HINT_MAC_BACKGROUND_APP, "1");
    }
    if (mode == Mode::headless && can_draw_without_display) {
        if (is_older_than(2, 0, 22) || !has_offscreen_driver()) return; // Contexts will come from EGL.
        SDL_SetHintWithPriority("SDL_VIDEODRIVER", "offscreen", SDL_HINT_OVERRIDE);
    }
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0)
        throw PlatformError(std::string(mode == Mode::desktop ? "there is no display: " : "") + SDL_GetError());
    if (mode == Mode::desktop && !has_display()) {
        SDL_Quit();
        throw PlatformError("there is no display to open a window on");
    }
    if (is_older_than(2, 0, 22)) SDL_AddEventWatch(capture_drags, nullptr);
}

Video::~Video() {
    GLAD_GL_VERSION_3_3 = 0; // The driver is unloaded, and its functions' addresses with it.
    SDL_Quit();
}

GlContext::GlContext(int width, int height)
    : window_(nullptr, SDL_DestroyWindow), context_(nullptr, SDL_GL_DeleteContext) {
    if (SDL_WasInit(SDL_INIT_VIDEO) == 0) {
        egl_.emplace();
        if (!ask_for_best([this](const ContextRequest& request) { return egl_->create(request); }))
            throw PlatformError("OpenGL 3.3 or later is not available from EGL");
    } else {
        SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0); // Scenes are drawn into framebuffers of their own.
        window_.reset(
            SDL_CreateWindow("shadelab", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                             SDL_WINDOW_OPENGL | SDL_WINDOW_HIDDEN | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI));
        const auto ask = [this](const ContextRequest& request) {
            context_.reset(create_context(window_.get(), request));
            return context_ != nullptr;
        };
        if (!window_ || !ask_for_best(ask))
            throw PlatformError(std::string("OpenGL 3.3 or later is not available: ") + SDL_GetError());
    }

    // Function addresses serve every context; on Windows, every one with the same pixel format, as ours have.
    if (GLAD_GL_VERSION_3_3 == 0)
        gladLoadGL(reinterpret_cast<GLADloadfunc>(egl_ ? EglContext::find_function : SDL_GL_GetProcAddress));
    if (GLAD_GL_VERSION_3_3 == 0) throw PlatformError("OpenGL 3.3 or later is not available");
    gl::describe_errors();
}

void GlContext::make_current() const {
    if (egl_) return egl_->make_current();
    SDL_GL_MakeCurrent(window_.get(), context_.get());
}

void GlContext::release() const {
    if (egl_) return egl_->release();
    SDL_GL_MakeCurrent(window_.get(), nullptr);
}

void GlContext::leave_thread() const {
    release();
    SDL_TLSCleanup();
}

} // namespace shadelab
