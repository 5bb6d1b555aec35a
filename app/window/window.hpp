#pragma once

#include "core/base/problem.hpp"
#include "core/scene/scene.hpp"

namespace shadelab {

/// Opens the window on a scene that came from `files` with these warnings, and returns when it closes. Throws
/// `PlatformError` if it cannot be opened.
void run_window(Scene scene, const std::vector<std::string>& files, const Problems& warnings);

} // namespace shadelab
