#pragma once

#include "core/glsl/shader_text.hpp"

namespace shadelab {

/// GLSL has no default arguments, but a lenient driver takes them as C++ does. Each function that is defined with some
/// gets an overload for each shorter call, with a warning.
void tolerate_default_arguments(ShaderText& shader);

} // namespace shadelab
