#pragma once

#include "core/base/progress.hpp"
#include "core/os/path.hpp"

#include <vector>

namespace shadelab {

/// Shaders that go together, by id. Any may be empty.
struct ShaderSet {
    std::string name; ///< Within its file or folder.
    std::string vertex, tess_control, tess_evaluation, geometry, fragment;
    std::string model;      ///< A lighting model comes alone.
    bool seems_lit = false; ///< It takes a dot product.
};

/// What a path holds, told by content where its extension does not tell. A folder is searched with those inside it.
/// PATH#NAME picks one program by its name or number, or one shader by its key or a line, as in #L120.
/// Never empty. Throws `InputError` or `Cancelled`.
[[nodiscard]] std::vector<ShaderSet> find_programs(const std::string& argument, Progress& progress);

/// The one to open if nobody chooses: the first that seems lit, else the first.
[[nodiscard]] const ShaderSet& usual_program(const std::vector<ShaderSet>& programs);

/// As in "#phong, #toon".
[[nodiscard]] std::string list_names(const std::vector<ShaderSet>& programs);

/// PATH of PATH#NAME. Any other argument is its own.
[[nodiscard]] Path path_of_argument(const std::string& argument);

} // namespace shadelab
