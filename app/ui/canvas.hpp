#pragma once

#include "app/ui/damage.hpp"
#include "core/gl/handle.hpp"
#include "core/image/image.hpp"

namespace shadelab {

/// An opaque image that goes into the window pixel for pixel.
struct PixelCopy {
    const Image* image = nullptr;
    glm::ivec2 corner{0};
};

/// Adds it to the current window's drawing. That costs a software driver far less than a textured quad. `copy` and its
/// image must last until the frame is painted.
void add_pixel_copy(PixelCopy& copy);

/// The window's pixels, kept from frame to frame: a window's own buffer is undefined after a swap.
class Canvas {
public:
    [[nodiscard]] Damage& damage() { return damage_; }

    /// Calls `draw` to paint what has changed of `frame`. Returns whether anything had.
    bool update(ImDrawData& frame, void (*draw)(ImDrawData*));
    void copy_to_window() const;

private:
    void resize(glm::ivec2 size);

    Damage damage_;
    glm::ivec2 size_{0};
    gl::Handle framebuffer_{gl::Kind::framebuffer};
    gl::Handle color_{gl::Kind::texture};
};

} // namespace shadelab
