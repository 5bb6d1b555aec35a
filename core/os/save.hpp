#pragma once

#include "core/os/path.hpp"

#include <span>

namespace shadelab {

/// Replaces the file in one step, through any symbolic link and with its permissions kept. On failure it throws
/// `InputError`, and the old file and its folder are as they were.
void save_file(const Path& path, std::string_view bytes);

struct FileContent {
    Path path;
    std::string bytes;
};

/// Saves all the files or none, as far as that can be done: the new ones go first, since only those can be taken back.
void save_files(std::span<const FileContent> files);

} // namespace shadelab
