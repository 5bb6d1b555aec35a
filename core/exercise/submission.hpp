#pragma once

#include "core/base/problem.hpp"
#include "core/scene/scene.hpp"

#include <set>

namespace shadelab {

/// What a learner hands in.
struct Submission {
    View view; ///< Only its shaders count.
    ShaderStore shaders;
    Path folder; ///< The one place on disk that it may read. Empty allows any.
    bool is_folder = false;
    Problems warnings;
};

/// Reads a preset, or a folder whose files replace the starting ones of the same name. `starting_files` are the ids
/// that the exercise's first view reads. Throws `InputError`.
[[nodiscard]] Submission read_submission(const Path& path, const Scene& exercise,
                                         const std::set<std::string>& starting_files);

} // namespace shadelab
