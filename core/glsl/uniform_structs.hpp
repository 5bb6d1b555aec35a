#pragma once

#include "core/glsl/shader_text.hpp"

namespace shadelab {

/// Some drivers let each stage declare only the members of a uniform's struct that it reads. Gives both stages all of
/// them, with a warning.
void unite_uniform_structs(ShaderText& vertex, ShaderText& fragment);

} // namespace shadelab
