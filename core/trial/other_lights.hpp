#pragma once

#include "core/trial/hint.hpp"
#include "core/trial/look.hpp"

// All other trials use a point light.

namespace shadelab {

/// A shader that a point light lights as in `lit` may go dark under a directional one: it may have a falloff of its
/// own, or ignore the w of a position. Then this says how far off a point must stand in for such a light, or which
/// switch it needs.
[[nodiscard]] std::optional<Setting> place_sun(Stand stand, const Pose& pose, const Look& lit);

/// If a point light lights the mesh, and one of this type does not. Throws as `Rasterizer::run` does.
[[nodiscard]] std::optional<Hint> find_dark_light(Stand stand, LightType type);

/// A light with a constant colour that the scene lacks, and that shines from where the first does.
[[nodiscard]] std::optional<Hint> find_spare_light(Stand stand);

} // namespace shadelab
