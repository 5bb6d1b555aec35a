#pragma once

#include "core/os/path.hpp"

#include <vector>

// For walking along a path. On Windows, these and the functions of path.hpp take "\" as well, and give back "/".

namespace shadelab {

/// "/", or on Windows also "C:/" and "//server/share/". Empty for a relative path. No relative path leads from one
/// root to another.
[[nodiscard]] Path path_root(std::string_view path);
/// What follows the root: "a", ".." and "b" of "/a/./../b/".
[[nodiscard]] std::vector<std::string> path_names(std::string_view path);

} // namespace shadelab
