#pragma once

#include <filesystem>
#include <string_view>

namespace shadelab {

/// Replaces the file in one step, through any symbolic link and with its permissions kept. On failure it throws
/// `InputError`, and the old file and its folder are as they were.
void save_file(const std::filesystem::path& path, std::string_view bytes);

} // namespace shadelab
