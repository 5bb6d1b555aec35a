#pragma once

#include "core/os/path.hpp"

#include <optional>
#include <string_view>

namespace shadelab {

/// The path that a file in `folder` means by `written`, taken at its word but for quotes and backslashes.
[[nodiscard]] Path literal_path(const Path& folder, std::string_view written);

/// Finds that file as it may have come from another machine: in another letter case, or with leading folders that do
/// not exist here.
[[nodiscard]] std::optional<Path> locate_file(const Path& folder, std::string_view written);

/// The lab never fetches one.
[[nodiscard]] bool is_web_address(std::string_view written);

} // namespace shadelab
