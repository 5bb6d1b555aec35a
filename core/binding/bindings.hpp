#pragma once

#include "core/glsl/glsl_program.hpp"
#include "core/glsl/inputs.hpp"

namespace shadelab {

/// Completes the inputs that the driver listed: each gets its source, or else its annotation and starting value.
void bind_inputs(const GlslProgram& program, std::vector<ShaderInput>& inputs);

} // namespace shadelab
