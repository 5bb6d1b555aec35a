#pragma once

#include "core/trial/look.hpp"

namespace shadelab {

/// Many shaders have one list of lights, and a number or a switch for each that picks the code for a point, a
/// directional or a spot light. No two agree on the numbers, so this finds out what each of them does, and binds such
/// inputs to "light.type". `lit` is the stand's look as it is.
[[nodiscard]] std::vector<Setting> find_light_types(Stand stand, const Pose& pose, const Look& lit);

/// What such an input gets as it is fed now, as in `ShaderInput::type_numbers`. Nothing if it has another source.
[[nodiscard]] std::optional<std::array<double, 4>> type_numbers_of(std::span<const ShaderInput> inputs,
                                                                   std::string_view pattern);
[[nodiscard]] Setting type_setting(const std::string& pattern, const std::array<double, 4>& numbers);

} // namespace shadelab
