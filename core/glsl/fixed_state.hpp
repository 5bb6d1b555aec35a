#pragma once

#include "core/glsl/glsl_program.hpp"

namespace shadelab {

/// How the names start that stand in for old GLSL's: gl_Vertex becomes lab_gl_Vertex.
inline constexpr std::string_view fixed_state_prefix = "lab_gl_";

/// The stage for a driver with no compatibility profile, as on macOS: it declares what it reads of the fixed-function
/// state as inputs of the lab's own.
[[nodiscard]] ShaderText for_core_profile(const GlslProgram& program, ShaderText stage);

} // namespace shadelab
