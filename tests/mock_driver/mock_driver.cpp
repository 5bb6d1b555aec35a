// Preloaded into shadelab, this makes its OpenGL driver misbehave when a test puts a file into the folder that
// MOCK_DRIVER names. A file with "once" in its name is removed as it takes effect.
//
//     reset-draw-once, reset-draw     the render thread's context is lost in a draw
//     reset-render                    each context of the render thread is lost, whether it draws or not
//     reset-swap-once, reset-swap     the window's context is lost in a swap
//     error-swap-once                 the window's context gets an error in a swap
//     refuse-contexts                 no new context can be made
//     no-offscreen                    SDL has no offscreen driver, nor any other
//
// A shader with "mock_crash" in its text ends the process, and one with "mock_hang" never gets compiled.
// As on a real driver, a context that is lost stays so, and draws nothing. Each loss is a line on standard error.
#include <SDL.h>
#include <dlfcn.h>
#include <glad/gl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

namespace {

/// The context of this thread that was lost.
thread_local SDL_GLContext lost_context = nullptr;

template <class Function>
Function* next(Function* /*own*/, const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

template <class Pointer>
Pointer from_driver(const char* name) {
    return reinterpret_cast<Pointer>(next(SDL_GL_GetProcAddress, "SDL_GL_GetProcAddress")(name));
}

bool is_asked(const std::string& fault) {
    const char* const folder = std::getenv("MOCK_DRIVER");
    if (folder == nullptr) return false;
    const std::string file = folder + ('/' + fault);
    return unlink((file + "-once").c_str()) == 0 || access(file.c_str(), F_OK) == 0;
}

bool is_lost() {
    return lost_context != nullptr && lost_context == SDL_GL_GetCurrentContext();
}

void lose_if_asked(const std::string& fault) {
    if (is_lost() || !is_asked(fault)) return;
    lost_context = SDL_GL_GetCurrentContext();
    std::fprintf(stderr, "mock driver: %s\n", fault.c_str());
}

GLenum reset_status() {
    if (gettid() != getpid()) lose_if_asked("reset-render");
    return is_lost() ? GL_UNKNOWN_CONTEXT_RESET : GL_NO_ERROR;
}

void draw_elements(GLenum mode, GLsizei count, GLenum type, const void* indices) {
    if (gettid() != getpid()) lose_if_asked("reset-draw");
    if (!is_lost()) from_driver<PFNGLDRAWELEMENTSPROC>("glDrawElements")(mode, count, type, indices);
}

void shader_source(GLuint shader, GLsizei count, const GLchar* const* texts, const GLint* lengths) {
    const std::string_view text = lengths != nullptr ? std::string_view(texts[0], lengths[0]) : texts[0];
    if (text.find("mock_crash") != std::string_view::npos) std::raise(SIGKILL); // This one leaves no core file.
    while (text.find("mock_hang") != std::string_view::npos)
        pause();
    from_driver<PFNGLSHADERSOURCEPROC>("glShaderSource")(shader, count, texts, lengths);
}

} // namespace

void* SDL_GL_GetProcAddress(const char* proc) {
    const std::string_view name = proc;
    if (name.starts_with("glGetGraphicsResetStatus")) return reinterpret_cast<void*>(reset_status);
    if (name == "glDrawElements") return reinterpret_cast<void*>(draw_elements);
    if (name == "glShaderSource") return reinterpret_cast<void*>(shader_source);
    return from_driver<void*>(proc);
}

int SDL_GetNumVideoDrivers() {
    return is_asked("no-offscreen") ? 0 : next(SDL_GetNumVideoDrivers, "SDL_GetNumVideoDrivers")();
}

void SDL_GL_SwapWindow(SDL_Window* window) {
    lose_if_asked("reset-swap");
    if (is_asked("error-swap")) from_driver<PFNGLENABLEPROC>("glEnable")(GL_TRIANGLES);
    if (!is_lost()) next(SDL_GL_SwapWindow, "SDL_GL_SwapWindow")(window);
}

SDL_GLContext SDL_GL_CreateContext(SDL_Window* window) {
    if (is_asked("refuse-contexts")) {
        SDL_SetError("the device is gone");
        return nullptr;
    }
    return next(SDL_GL_CreateContext, "SDL_GL_CreateContext")(window);
}

void SDL_GL_DeleteContext(SDL_GLContext context) {
    if (context == lost_context) lost_context = nullptr; // The next one may get its address.
    next(SDL_GL_DeleteContext, "SDL_GL_DeleteContext")(context);
}
