#pragma once

#include "core/glsl/glsl_program.hpp"

namespace shadelab {

/// An array of 32 lights, each with a shadow map, takes more texture units than most drivers have. For a program that
/// was refused over its samplers, this gives one whose arrays of them are short, with a warning at each.
[[nodiscard]] std::optional<GlslProgram> with_fewer_samplers(const GlslProgram& refused, const Problems& refusals);

} // namespace shadelab
