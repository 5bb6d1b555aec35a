#pragma once

#include "core/os/descriptor.hpp"
#include "core/os/path.hpp"

#include <cstdint>
#include <utility>

// What POSIX leaves open, and linux/ and macos/ each answer in their own way.

namespace shadelab {

// In the home folder, where no XDG variable says otherwise.
extern const char* const usual_settings_folder;
extern const char* const usual_state_folder;

/// What to execute for another run of this program. On Linux that works even after an upgrade has replaced its file.
[[nodiscard]] Path running_image();
/// Safe after a fork. macOS has no such call: there an orphan ends when it finds its input closed.
void die_with_parent();
/// Two connected sockets, which close at an exec.
[[nodiscard]] std::pair<Descriptor, Descriptor> socket_pair();
[[nodiscard]] std::uint64_t address_space_in_use();

/// Whether the names in this folder stand for open streams, as those in /dev/fd do.
[[nodiscard]] bool holds_streams(const Path& folder);
/// A new file, which has no name until it is given one. Not every system and file system can do that.
[[nodiscard]] Descriptor open_unnamed_file(const Path& folder, unsigned mode);
[[nodiscard]] bool give_name(const Descriptor& unnamed, const Path& path);
/// Makes what was written last through a power cut.
bool flush_to_disk(const Descriptor& file);

} // namespace shadelab
