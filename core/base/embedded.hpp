#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace shadelab {

/// A file built into the program: one of the source tree's ("shaders/lit.vert") or "fonts/ui", "fonts/heading",
/// "fonts/code".
struct EmbeddedFile {
    std::string_view name;
    std::string_view bytes;
};

[[nodiscard]] std::span<const EmbeddedFile> embedded_files();

[[nodiscard]] inline std::optional<std::string_view> find_embedded(std::string_view name) {
    for (const EmbeddedFile& file : embedded_files())
        if (file.name == name) return file.bytes;
    return std::nullopt;
}

} // namespace shadelab
