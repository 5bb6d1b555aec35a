#pragma once

#include <string_view>
#include <vector>

namespace shadelab::extract {

/// `c` also serves C++, Java, their kin, and GLSL itself.
enum class Language { c, javascript, python };

/// A slice of a host program.
struct HostToken {
    enum class Kind { word, number, symbol, string };
    /// How a string literal takes in values: `${name}` or `{name}`.
    enum class Fields { none, dollar, braces };

    Kind kind = Kind::symbol;
    Fields fields = Fields::none;
    bool has_escapes = false;
    bool starts_line = false;
    std::string_view text;
    std::string_view body; ///< Of a string, between its quotes.

    bool operator==(std::string_view other) const { return text == other; }
};

/// Knows only enough of a language to tell its strings from its comments. It takes any text, in linear time.
[[nodiscard]] std::vector<HostToken> lex_host(std::string_view text, Language language);

[[nodiscard]] bool is_word_character(char c);

} // namespace shadelab::extract
