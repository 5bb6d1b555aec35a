#pragma once

#include "core/trial/hint.hpp"
#include "core/trial/look.hpp"

// A point light shows nothing of a spot's code: not the unit of its cone, the way of its axis, or the number of its
// type.

namespace shadelab {

/// What it takes for a spot to light the mesh inside its cone and nowhere else, with a point light's picture left as it
/// is. Empty if nothing is needed, or nothing helps.
[[nodiscard]] std::vector<Setting> aim_spot(Stand stand, const Pose& pose);

/// Of a shader that reads a cone, and yet lights what lies outside it.
[[nodiscard]] std::optional<Hint> find_spilled_spot(Stand stand);

} // namespace shadelab
