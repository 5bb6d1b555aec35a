#pragma once

#include "core/base/problem.hpp"

// How files are named to the user.

namespace shadelab {

/// As short as the working directory allows.
[[nodiscard]] std::string display_path(const std::string& id);

/// Its name alone, as valid UTF-8.
[[nodiscard]] std::string display_name(const std::string& id);

/// `to_string`, at the place in the user's own file, and with its `display_path`.
[[nodiscard]] std::string display_problem(Problem problem);

} // namespace shadelab
