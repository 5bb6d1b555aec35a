#pragma once

#include "core/image/image.hpp"

#include <glm/vec3.hpp>

#include <span>
#include <string_view>

// A panorama is an equirectangular image of radiance: its top row is +y, its centre is -z, and +x lies a quarter of its
// width to the right. Those that are made here are twice as wide as high, and their width is a power of two.

namespace shadelab {

inline constexpr int min_panorama_width = 256, max_panorama_width = 4096;

/// A place runs from (0, 0) at the top left to (1, 1).
[[nodiscard]] glm::vec3 panorama_direction(glm::vec2 place);
[[nodiscard]] glm::vec2 panorama_place(glm::vec3 direction);

/// The solid angle of one pixel of a row.
[[nodiscard]] float pixel_solid_angle(glm::ivec2 size, int row);

/// The same light at another width.
[[nodiscard]] FloatImage resized_panorama(const FloatImage& panorama, int width);

/// From one equirectangular image, or from the six faces of an OpenGL cube map. What is negative or not finite counts
/// as black. With `srgb`, images of whole numbers are decoded.
[[nodiscard]] FloatImage make_panorama(std::span<const TextureImage* const> images, bool srgb);

/// `name` is one of `builtin_environments`.
[[nodiscard]] FloatImage builtin_panorama(std::string_view name);

/// The direction of a place on a face of an OpenGL cube map, where (0, 0) is the start of its first row.
[[nodiscard]] glm::vec3 cube_direction(int face, glm::vec2 place);

/// One face of a cube map of the panorama, which is turned about y by `degrees` and multiplied by `power`.
[[nodiscard]] FloatImage cube_face(const FloatImage& panorama, int face, int side, float degrees, float power);

} // namespace shadelab
