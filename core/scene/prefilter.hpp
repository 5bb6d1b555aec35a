#pragma once

#include "core/image/image.hpp"

// The integrals that image-based lighting works out beforehand. They run on the CPU: the maps are small, and a shader
// for them would take longer to compile.

namespace shadelab {

struct Prefiltered {
    /// Mipmaps, from the panorama itself on. The last four are blurred for a roughness of 0.25, 0.5, 0.75 and 1.
    std::vector<FloatImage> levels;
    FloatImage irradiance; ///< Divided by pi, so that it is what a white matte surface shows.
    float mean_luminance = 0;

    [[nodiscard]] int sharp_levels() const { return static_cast<int>(levels.size()) - 4; }
};

[[nodiscard]] Prefiltered prefilter(FloatImage panorama);

/// What a GGX mirror shows when it is seen head on. A roughness of 1 gives the blur of a cosine.
[[nodiscard]] FloatImage blurred_panorama(const FloatImage& panorama, float roughness);

/// One row of places, in red and green, whose density follows the luminance. Each power of two of them, counted from
/// the first, is spread evenly.
[[nodiscard]] FloatImage bright_places(const FloatImage& panorama, int count);

/// Karis's scale and bias of F0, in red and green, with N.V rising along a row and the roughness from row to row.
[[nodiscard]] FloatImage brdf_table();

} // namespace shadelab
