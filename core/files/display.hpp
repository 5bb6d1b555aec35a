#pragma once

#include "core/base/problem.hpp"

// How files are named to the user.

namespace shadelab {

/// The file behind an id, as short as the working directory allows.
[[nodiscard]] std::string display_path(const std::string& id);

/// The name of that file alone, as valid UTF-8.
[[nodiscard]] std::string display_name(const std::string& id);

/// `to_string`, with the file as `display_path` gives it.
[[nodiscard]] std::string display_problem(Problem problem);

} // namespace shadelab
