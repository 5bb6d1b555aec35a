#pragma once

#include "core/os/path.hpp"

#include <vector>

namespace shadelab {

/// The paths that a name inside a text file may stand for, the likeliest first. A backslash parts folders, unless it is
/// the second byte of a Shift JIS, GBK or Big5 character. And an archive can leave names on the disk in the code page
/// that the text was decoded from.
[[nodiscard]] std::vector<Path> spellings(std::string_view written);

} // namespace shadelab
