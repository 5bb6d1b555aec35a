#pragma once

#include "core/text/buffer.hpp"

namespace shadelab {

/// Lines [a_begin, a_end) of one text stand where the other has [b_begin, b_end).
struct Hunk {
    int a_begin, a_end, b_begin, b_end;
};

[[nodiscard]] std::vector<Hunk> line_difference(std::string_view before, std::string_view after);

/// Replacements that turn `before` into `after`: one for each run of changed lines, cut down to the characters that
/// differ. Texts that differ in more than several hundred lines get a single replacement.
[[nodiscard]] std::vector<TextReplacement> text_difference(std::string_view before, std::string_view after);

} // namespace shadelab
