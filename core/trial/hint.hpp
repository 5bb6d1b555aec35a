#pragma once

#include "core/base/problem.hpp"
#include "core/files/display.hpp"

namespace shadelab {

/// What to do to the scene so that a hint's fault can be seen.
enum class Evidence { none, orbit_light, orbit_camera, turn_mesh, stretch_mesh, coarse_mesh, light_behind, marks };

/// Why a shader that compiles lights wrongly. docs/hints.md lists the codes.
struct Hint {
    std::string code;
    Problem place;      ///< With what was seen and what to try.
    std::string lesson; ///< The built-in preset that explains it.
    Evidence evidence = Evidence::none;

    bool operator==(const Hint&) const = default;
};

/// "file:line:column: hint: message", as `display_problem` shows a file.
[[nodiscard]] inline std::string to_string(const Hint& hint) {
    const std::string as_error = display_problem(Problem{hint.place.file, hint.place.line, hint.place.column});
    return as_error.substr(0, as_error.rfind("error: ")) + "hint: " + hint.place.message;
}

} // namespace shadelab
