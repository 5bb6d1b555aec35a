#include "app/platform/egl_context.hpp"

#include "app/platform/gl_context.hpp"

#include <SDL_loadso.h>

#include <array>

namespace shadelab {
namespace {

// EGL is loaded only when it is needed, and other systems lack its header.
namespace egl {

constexpr int none = 0x3038, opengl_api = 0x30A2, surfaceless_platform = 0x31DD;
constexpr int major_version = 0x3098, minor_version = 0x30FB;
constexpr int profile_mask = 0x30FD, core_profile = 1, compatibility_profile = 2;
constexpr int reset_strategy = 0x31BD, no_reset_notification = 0x31BE, lose_context_on_reset = 0x31BF;

template <class Result, class... Arguments>
Result call(const char* name, Arguments... arguments) {
    static void* const library = SDL_LoadObject("libEGL.so.1"); // Drivers do not like to be unloaded.
    void* const function = library != nullptr ? SDL_LoadFunction(library, name) : nullptr;
    return function != nullptr ? reinterpret_cast<Result (*)(Arguments...)>(function)(arguments...) : Result();
}

void* const no_object = nullptr;

} // namespace egl

bool initialize(void* display) {
    return display != nullptr && egl::call<unsigned>("eglInitialize", display, egl::no_object, egl::no_object) != 0;
}

void set_current(void* display, void* context) {
    egl::call<unsigned>("eglBindAPI", egl::opengl_api); // Each thread has its own choice.
    egl::call<unsigned>("eglMakeCurrent", display, egl::no_object, egl::no_object, context);
}

} // namespace

EglContext::EglContext()
    : display_(egl::call<void*>("eglGetPlatformDisplay", egl::surfaceless_platform, egl::no_object, egl::no_object)) {
    if (initialize(display_)) return;
    display_ = egl::call<void*>("eglGetDisplay", egl::no_object);
    if (!initialize(display_)) throw PlatformError("drawing without a window needs EGL, which is not available");
}

EglContext::~EglContext() {
    if (context_ == nullptr) return;
    if (egl::call<void*>("eglGetCurrentContext") == context_) release();
    egl::call<unsigned>("eglDestroyContext", display_, context_);
}

bool EglContext::create(const ContextRequest& request) {
    const std::array<std::array<int, 2>, 5> attributes{{
        {egl::major_version, request.version / 10},
        {egl::minor_version, request.version % 10},
        {egl::profile_mask, request.is_core ? egl::core_profile : egl::compatibility_profile},
        {egl::reset_strategy, request.tells_of_resets ? egl::lose_context_on_reset : egl::no_reset_notification},
        {egl::none},
    }};
    release();
    context_ = egl::call<void*>("eglCreateContext", display_, egl::no_object, egl::no_object, attributes.data());
    make_current();
    return context_ != nullptr;
}

void EglContext::make_current() const {
    set_current(display_, context_);
}

void EglContext::release() const {
    set_current(display_, nullptr);
}

void* EglContext::find_function(const char* name) {
    return egl::call<void*>("eglGetProcAddress", name);
}

} // namespace shadelab
