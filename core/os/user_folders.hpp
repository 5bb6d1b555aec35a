#pragma once

#include "core/os/path.hpp"

// By the XDG Base Directory Specification. The folders need not exist yet.

namespace shadelab {

[[nodiscard]] Path home_folder();
[[nodiscard]] Path settings_path();
[[nodiscard]] Path recovery_folder();

} // namespace shadelab
