#pragma once

#include "core/os/path.hpp"

// Where each system expects them. The folders need not exist yet.

namespace shadelab {

[[nodiscard]] Path home_folder();
[[nodiscard]] Path settings_path();
[[nodiscard]] Path recovery_folder();

} // namespace shadelab
