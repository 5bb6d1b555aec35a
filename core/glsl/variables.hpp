#pragma once

#include "core/glsl/glsl_program.hpp"

namespace shadelab {

/// Which variable of the fragment shader to read, and when. In a loop, or in a function that is called several times,
/// the last time counts.
struct VariablePick {
    std::string name; ///< "N", or a member such as "lit.diffuse".
    std::string file; ///< An id or a file's name. With a line and no file, the fragment shader's own is meant.
    /// The value after this line's statement. 0 takes the variable's last value, and looks for the name in main(), then
    /// in the functions that it calls, then at the top level.
    int line = 0;

    bool operator==(const VariablePick&) const = default;
};

/// A scalar or vector, and where it is declared.
struct Variable {
    std::string name, type;
    int components = 1;
    std::string function; ///< Empty at the top level.
    std::string file;
    int line = 0;

    bool operator==(const Variable&) const = default;
};

/// What can be picked in the fragment stage, in the order in which a name without a line is looked for.
[[nodiscard]] std::vector<Variable> pickable_variables(const GlslProgram& program);

/// The vec4 in which `capture_variable` leaves the value, and the bool that says whether it did.
inline constexpr const char* captured_value = "lab_captured";
inline constexpr const char* captured_flag = "lab_reached";

/// Makes the fragment stage copy the variable into `captured_value`. Throws `InputError` if the pick names nothing that
/// can be read.
Variable capture_variable(GlslProgram& program, const VariablePick& pick);

} // namespace shadelab
