#pragma once

#include <string>
#include <string_view>

// These work on the text of a path alone. What asks the disk is in disk.hpp.

namespace shadelab {

/// The bytes that name a file, with "/" between folders. They are mostly UTF-8, but need not be.
using Path = std::string;

[[nodiscard]] bool is_absolute(std::string_view path);

/// "a.frag" of "shaders/a.frag".
[[nodiscard]] std::string file_name(std::string_view path);
/// "a" of "shaders/a.frag".
[[nodiscard]] std::string file_stem(std::string_view path);
/// ".frag" of "shaders/a.frag". Empty for "a" and for ".hidden".
[[nodiscard]] std::string file_extension(std::string_view path);
/// "shaders" of "shaders/a.frag". Empty for a bare name; the root is its own parent.
[[nodiscard]] Path parent_folder(std::string_view path);

/// `name` inside `folder`, or `name` alone if it is absolute or `folder` is empty.
[[nodiscard]] Path join_path(std::string_view folder, std::string_view name);
/// `extension` has its dot.
[[nodiscard]] Path with_extension(std::string_view path, std::string_view extension);
/// Without "." and "folder/..".
[[nodiscard]] Path normal_path(std::string_view path);
/// The way from `folder` to `path`, which may start with "..".
[[nodiscard]] Path relative_path(std::string_view path, std::string_view folder);

} // namespace shadelab
