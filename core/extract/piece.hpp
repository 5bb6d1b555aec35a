#pragma once

#include "core/extract/clues.hpp"
#include "core/extract/traced_text.hpp"

#include <optional>

namespace shadelab::extract {

/// A stretch of a host file that may be a shader.
struct Piece {
    TracedText traced;
    std::string name;
    StageKind declared = StageKind::unknown; ///< By a script's type or a marker.
    /// The slice of the host that `traced` ends with, if a save may write there.
    std::optional<std::string_view> own_text;
    const char* start = nullptr; ///< Where the host begins to spell it: at its tag, quote or marker.
};

/// A piece that is `slice` and nothing else. A first line that is blank stays with the quote or tag that it follows.
[[nodiscard]] inline Piece verbatim_piece(std::string_view slice) {
    const std::size_t first = slice.find_first_not_of(" \t");
    if (first != std::string_view::npos && slice[first] == '\n') slice.remove_prefix(first + 1);
    Piece piece{.own_text = slice, .start = slice.data()};
    piece.traced.copy(slice);
    return piece;
}

/// What pasting one piece into others may add up to.
inline constexpr std::size_t most_pasted_bytes = 4U << 20U;

} // namespace shadelab::extract
