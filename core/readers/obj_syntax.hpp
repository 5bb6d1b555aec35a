#pragma once

// The words of OBJ and MTL statements. tinyobjloader reads what it does not understand as zero, so all geometry is
// checked, and put in the plain form that it does understand, before it sees it.

#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

/// A run of words that are all well formed. It ends at the first one that is not, or at the end of the line.
struct PlainWords {
    const char* end = nullptr;
    int count = 0;
};

/// For numbers such as "-1.5e3", and for face corners such as "1/2/3". A "\n" or a zero byte must end the text.
[[nodiscard]] PlainWords scan_numbers(const char* text);
[[nodiscard]] PlainWords scan_corners(const char* text);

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

/// The number with a decimal point for a decimal comma, and without a comma after it. Empty if it is no number.
[[nodiscard]] std::string plain_number(std::string_view word);

/// True for the ways in which C libraries print NaN and infinity.
[[nodiscard]] bool spells_non_finite(std::string_view word);

/// A word of a bad file in quotes, short and printable enough for a message.
[[nodiscard]] std::string quote_word(std::string_view word);

} // namespace shadelab
