#pragma once

#include "core/gl/handle.hpp"
#include "core/image/image.hpp"
#include "core/mesh/material.hpp"

#include <span>

namespace shadelab::gl {

/// A mipmapped texture with the image's bottom left at coordinate (0, 0).
[[nodiscard]] Handle make_texture(const TextureImage& image);

/// One row of RGBA texels, with no mipmaps. It is left bound.
[[nodiscard]] Handle make_texture_row(std::span<const double> texels);

/// Makes a texture give one of its channels, counted from red, as a grey.
void show_as_grey(const Handle& texture, int channel);

void bind_texture(const Handle& texture, int unit, Filter filter, Wrap wrap, std::optional<Wrap> wrap_v = {});

/// A picture for the user interface, with its top left at (0, 0).
class Picture {
public:
    void show(const Image& image, Filter filter);
    [[nodiscard]] unsigned name() const { return texture_.name(); }

private:
    Handle texture_;
    glm::ivec2 size_{0};
};

} // namespace shadelab::gl
