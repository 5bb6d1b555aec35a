#pragma once

#include "core/os/path.hpp"

#include <cstdint>
#include <optional>
#include <vector>

// Questions follow symbolic links, and answer no for what cannot be reached.

namespace shadelab {

[[nodiscard]] bool path_exists(const Path& path);
[[nodiscard]] bool is_folder(const Path& path);
[[nodiscard]] bool is_regular_file(const Path& path);
/// In the system's own ticks, to be compared with another file's.
[[nodiscard]] std::optional<std::int64_t> modified_time(const Path& path);
/// What a symbolic link says, or on Windows where a link or a junction leads. Nothing for any other name.
[[nodiscard]] std::optional<Path> link_target(const Path& path);

/// The working directory. Empty if it has been deleted.
[[nodiscard]] Path current_folder();
[[nodiscard]] Path absolute_path(const Path& path);
/// Absolute, and with the links resolved in as much of it as exists.
[[nodiscard]] Path real_path(const Path& path);

struct FolderEntry {
    std::string name;
    bool is_folder = false;
    std::uint64_t size = 0; ///< 0 for all but a regular file.
};

/// Sorted by name. Throws `InputError`.
[[nodiscard]] std::vector<FolderEntry> list_folder(const Path& folder);
/// The names alone, which is faster, in no order. None if the folder cannot be read.
[[nodiscard]] std::vector<std::string> names_in_folder(const Path& folder);

enum class Access { usual, owner_only };

/// Makes the folder and those above it. A failure shows when something is saved there.
void make_folder(const Path& folder, Access access = Access::usual);
/// Does nothing if it cannot.
void remove_file(const Path& path);

} // namespace shadelab
