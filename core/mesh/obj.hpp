#pragma once

#include "core/base/problem.hpp"
#include "core/base/progress.hpp"
#include "core/mesh/mesh.hpp"
#include "core/os/path.hpp"

namespace shadelab {

struct LoadedObj {
    Mesh mesh;
    Problems warnings;
    std::vector<std::string> dependencies; ///< Absolute paths of its MTL files, and of the maps that were not found.
};

/// Throws `InputError` with the line at fault, or `Cancelled`. Maps are located, and left for the caller to read.
[[nodiscard]] LoadedObj load_obj(const Path& path, MeshOptions options, Progress& progress);

} // namespace shadelab
