#pragma once

#include "core/gl/handle.hpp"
#include "core/image/image.hpp"

#include <span>

// Textures of light, which no byte can hold. They keep the filter and the wrap that they are made with.

namespace shadelab::gl {

/// From a panorama and its mipmaps. It wraps round, and its bottom row is at 0 as in any other texture.
[[nodiscard]] Handle make_panorama_map(std::span<const FloatImage> levels);

/// The image's first row is at 0.
[[nodiscard]] Handle make_table_map(const FloatImage& table);

/// From six faces for each mipmap. With one level, the others are made from it.
[[nodiscard]] Handle make_cube_map(std::span<const FloatImage> faces);

} // namespace shadelab::gl
