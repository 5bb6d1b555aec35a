#pragma once

#include "core/glsl/shader_text.hpp"

namespace shadelab {

/// Vulkan, and OpenGL between separate programs, let an input take the first components of a longer output at its
/// location. One linked program does not, so the input gets the output's type and is cut down at each use.
void widen_narrow_inputs(const ShaderText& producer, ShaderText& consumer);

} // namespace shadelab
