#pragma once

#include "core/base/problem.hpp"
#include "core/os/path.hpp"

#include <optional>

// A shader inside another file has the id PATH#KEY. Its text is laid out on that file's own lines.

namespace shadelab {

[[nodiscard]] std::string hosted_id(const Path& host, std::string_view key);
[[nodiscard]] bool is_hosted(const std::string& id);
/// The file that holds the shader. Any other id is its own.
[[nodiscard]] Path host_of(const std::string& id);

/// Throws `InputError`, also if the host has no such shader now.
[[nodiscard]] std::string read_hosted(const std::string& id);

/// The host's bytes with `text` in place of the shader, and no other byte changed. Nothing if it cannot go there.
[[nodiscard]] std::optional<std::string> host_with_edit(const std::string& id, std::string_view text);

/// The problem at its place in the host.
[[nodiscard]] Problem in_host(Problem problem);

} // namespace shadelab
