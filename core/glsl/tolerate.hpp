#pragma once

#include "core/glsl/glsl_program.hpp"

// What GLSL forbids or leaves open, and lenient drivers let pass. Each gets a warning.

namespace shadelab {

/// Mends, with a warning, what one widespread driver lets pass in GLSL before 130: a write to an input, and a vector of
/// the wrong size. Much course work has run on no other.
void tolerate_old_habits(ShaderText& shader);

/// Warns of each variable that is read or added to, but never given a value.
void warn_of_unset_variables(ShaderText& shader);

/// The program as a later GLSL, which converts more types by itself and takes lists in braces, with the driver's
/// `refusals` as warnings. Much code was written on drivers that allow these in any version. Nothing if that cannot
/// help.
[[nodiscard]] std::optional<GlslProgram> as_later_version(GlslProgram program, const Problems& refusals, int latest);

} // namespace shadelab
