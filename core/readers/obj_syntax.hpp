#pragma once

// The words of OBJ and MTL statements.

#include <glm/vec3.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

/// Reads a face corner such as "1/2/3", with 0 for what it leaves out, and returns its end: null if there is none.
/// Something other than a digit must follow the text.
[[nodiscard]] const char* scan_corner(const char* text, glm::ivec3& corner);

/// A line in any 8-bit encoding, split into a lower-case keyword and the trimmed UTF-8 rest.
struct Statement {
    std::string keyword, rest;
};

/// Also mends what pasting leaves behind: no-break spaces, typographic minus signs and byte-order marks.
[[nodiscard]] Statement split_statement(std::string_view line);

/// `text` up to a "#" that follows a space. Names such as "Material #2" exist, so try those whole first.
[[nodiscard]] std::string_view without_comment(std::string_view text);

/// The words of a list of numbers or corners, up to any "#".
[[nodiscard]] std::vector<std::string_view> split_words(std::string_view text);

/// It may have a plus sign, a decimal comma, and a comma after it.
[[nodiscard]] std::optional<double> number_of_word(std::string_view word);

/// True for the ways in which C libraries print NaN and infinity.
[[nodiscard]] bool spells_non_finite(std::string_view word);

/// A word of a bad file in quotes, short and printable enough for a message.
[[nodiscard]] std::string quote_word(std::string_view word);

} // namespace shadelab
