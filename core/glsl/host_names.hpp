#pragma once

#include "core/glsl/preprocess.hpp"

// Many programs paste constants and functions into a shader before they compile it.

namespace shadelab {

/// Declares each undefined name in capitals that sizes an array or bounds a loop, and pi, with a warning.
Defines supply_constants(ShaderText& shader, int lights);

/// An error for a word in capitals where a qualifier belongs, as in "IN_ATTR vec3 position;".
void refuse_missing_qualifier(ShaderText& shader);

/// If a driver's message quotes a function that the shader calls and defines nowhere, a message that says so.
[[nodiscard]] std::optional<std::string> explain_missing_function(const ShaderText& shader, std::string_view quoted);

} // namespace shadelab
