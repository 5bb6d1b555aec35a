#pragma once

#include "app/ui/canvas.hpp"
#include "app/ui/panes.hpp"
#include "core/gl/texture.hpp"

#include <deque>
#include <memory>

namespace shadelab {

/// Shows images in the window. Each is uploaded once, and its texture is kept for as long as others hold the image.
class Pictures {
public:
    /// Draws the part of `image` that `crop` marks, in shares of its size. Magnified pixels stay square.
    void draw(const std::shared_ptr<const Image>& image, Box place, Box crop = {{0, 0}, {1, 1}});

    /// The same for an image with no see-through pixel, which is quicker where it is not scaled.
    void draw_opaque(const std::shared_ptr<const Image>& image, Box place, Box crop);

    /// Call between frames.
    void release_unused();

private:
    struct Entry {
        std::shared_ptr<const Image> image;
        gl::Picture picture;
        Filter filter = Filter::nearest;
        Box place;
        bool is_fresh = false; ///< Uploaded in this frame.

        [[nodiscard]] bool is_abandoned() const { return image.use_count() <= 1; }
    };

    /// The image's own, else that of the picture that it replaces, else a new one.
    [[nodiscard]] Entry& entry_for(const std::shared_ptr<const Image>& image, Box place);

    struct Copy {
        std::shared_ptr<const Image> image;
        PixelCopy pixels;
    };

    std::vector<Entry> entries_;
    std::deque<Copy> copies_, last_copies_; ///< Of this frame and of the one before.
};

} // namespace shadelab
