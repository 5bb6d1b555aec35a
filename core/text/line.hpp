#pragma once

#include <string_view>

// Facts about one line of UTF-8 text. Places are byte offsets.
namespace shadelab {

inline constexpr int tab_width = 4;

[[nodiscard]] inline int length_of(std::string_view line) {
    return static_cast<int>(line.size());
}

[[nodiscard]] inline bool is_continuation_byte(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// Letters, digits, the underscore and everything beyond ASCII.
[[nodiscard]] bool is_word_byte(char byte);

/// These stop at the ends of the line.
[[nodiscard]] int next_character(std::string_view line, int byte);
[[nodiscard]] int previous_character(std::string_view line, int byte);

[[nodiscard]] int character_count(std::string_view text);
/// The spaces and tabs that the line starts with.
[[nodiscard]] std::string_view indentation(std::string_view line);

/// The column after `text`, if it starts at `column`. East Asian characters are two columns wide.
[[nodiscard]] int column_after(std::string_view text, int column);

enum class CommentState { code, block_comment, line_comment };

/// What the end of `text` is in. It agrees with the lexer, and is many times faster.
[[nodiscard]] CommentState comment_state_after(std::string_view text, bool starts_in_comment);

} // namespace shadelab
