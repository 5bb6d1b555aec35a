#pragma once

#include "core/trial/look.hpp"

namespace shadelab {

/// Many shaders have one list of lights, and a number or a switch for each that picks the code for a point, a
/// directional or a spot light. No two agree on the numbers, so this finds out what each of them does, and binds such
/// inputs to "light.type". `lit` is the stand's look as it is.
[[nodiscard]] std::vector<Setting> find_light_types(Stand stand, const Pose& pose, const Look& lit);

} // namespace shadelab
