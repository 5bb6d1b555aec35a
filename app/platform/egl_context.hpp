#pragma once

namespace shadelab {

struct ContextRequest {
    int version = 33; ///< Ten times.
    bool is_core = false;
    bool tells_of_resets = false;
};

/// A context with neither a window nor a display, straight from EGL. It is for an SDL that was built without its
/// offscreen driver, as that of Ubuntu 22.04 was.
class EglContext {
public:
    /// Throws `PlatformError` if there is no EGL.
    EglContext();
    ~EglContext();
    EglContext(const EglContext&) = delete;
    EglContext& operator=(const EglContext&) = delete;

    /// Returns whether the driver granted it.
    [[nodiscard]] bool create(const ContextRequest& request);
    void make_current() const;
    void release() const;

    [[nodiscard]] static void* find_function(const char* name);

private:
    void* display_ = nullptr;
    void* context_ = nullptr;
};

} // namespace shadelab
