#pragma once

#include "core/binding/variations.hpp"
#include "core/glsl/glsl_program.hpp"

namespace shadelab {

/// Completes the inputs that the driver listed: each gets its source, or else its annotation and starting value.
/// Returns what else could have been chosen.
Guesses bind_inputs(const GlslProgram& program, std::vector<ShaderInput>& inputs);

} // namespace shadelab
