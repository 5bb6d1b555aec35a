#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace shadelab {

/// A number from 0 to 1 that looks random but depends on `cell` alone.
[[nodiscard]] float random_at(glm::ivec3 cell);

/// Smooth noise from 0 to 1, mostly near 0.5. Its largest features are 1 wide, and each octave adds finer ones.
[[nodiscard]] float fractal_noise(glm::vec3 point, int octaves);

/// The same over the unit square, `cells` (a power of two) features wide, and with no seam where it repeats.
[[nodiscard]] float tiling_noise(glm::vec2 uv, int cells, int octaves);

/// One octave over the unit cube, likewise.
[[nodiscard]] float tiling_noise(glm::vec3 point, int cells);

} // namespace shadelab
