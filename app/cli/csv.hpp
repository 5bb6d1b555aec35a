#pragma once

#include <string>
#include <string_view>

namespace shadelab {

/// Any bytes as UTF-8, with a space for each control character.
[[nodiscard]] std::string one_line(std::string_view text);

/// A CSV field that a spreadsheet takes as text: what it would run as a formula, or turn into a number or a date,
/// gets an apostrophe first.
[[nodiscard]] std::string csv_text(std::string_view text);

} // namespace shadelab
