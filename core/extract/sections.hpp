#pragma once

#include "core/extract/piece.hpp"

#include <map>

// Several stages in one text.

namespace shadelab::extract {

/// The sections that lines such as `#shader vertex`, `-- Vertex` or `// Fragment shader` begin, each after the code
/// that they share. None if the text is not divided so. Throws `InputError` past `budget`.
[[nodiscard]] std::vector<Piece> marked_sections(const Piece& whole, const std::string& file, std::size_t& budget);

/// For a text that is compiled once for each stage, with `#ifdef VERTEX` or the like: its stages, and the macros that
/// select each. Empty for any other text.
[[nodiscard]] std::map<StageKind, std::set<std::string>> stage_macros(std::string_view glsl);

} // namespace shadelab::extract
