#pragma once

#include "core/os/path.hpp"

#include <vector>

// Where each system expects them. The folders need not exist yet.

namespace shadelab {

[[nodiscard]] Path home_folder();
[[nodiscard]] Path settings_path();
[[nodiscard]] Path recovery_folder();

/// "C:/" and the like. None where everything lies under one root.
[[nodiscard]] std::vector<Path> drives();

} // namespace shadelab
