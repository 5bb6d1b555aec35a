#pragma once

#include "core/extract/host_tokens.hpp"
#include "core/extract/piece.hpp"

namespace shadelab::extract {

/// The strings of a program, each with all that the program joins to it, as far as that can be told without running it.
/// What is pasted from one string into another comes out of `budget`; with none left, it becomes a gap.
[[nodiscard]] std::vector<Piece> literal_pieces(std::string_view source, Language language, std::size_t& budget);

} // namespace shadelab::extract
