#pragma once

#include "core/os/path.hpp"

#include <optional>

// The steps of a save that each system takes in its own way. They throw `InputError`.

namespace shadelab {

struct Destination {
    Path path; ///< As the user named it.
    bool exists = false;
    std::optional<Path> target; ///< The file to replace, at the end of any links. Nothing for a stream.
};

/// Throws for what can be refused before anything is written.
[[nodiscard]] Destination find_destination(const Path& path);

/// Writes `draft`, a new name beside the target, and puts it in the target's place.
void replace_file(const Destination& file, const Path& draft, std::string_view bytes);
void write_to_stream(const Path& path, std::string_view bytes);

/// Whether the save that made this draft is over.
[[nodiscard]] bool is_abandoned(const Path& draft);

/// Throws with the `system_reason`, unless `succeeded`.
void require_saved(bool succeeded, const Path& path);

} // namespace shadelab
