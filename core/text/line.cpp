#include "core/text/line.hpp"

#include <algorithm>

namespace shadelab {
namespace {

/// Of the character that `text` starts with: Han, kana, Hangul, and the full-width forms.
bool is_wide(std::string_view text) {
    if (text.size() < 3 || (static_cast<unsigned char>(text[0]) & 0xF0U) != 0xE0U) return false;
    const auto bits = [&](int byte, unsigned mask) { return static_cast<unsigned char>(text[byte]) & mask; };
    const unsigned code = bits(0, 0x0F) << 12U | bits(1, 0x3F) << 6U | bits(2, 0x3F);
    return (code >= 0x1100 && code <= 0x115F) || (code >= 0x2E80 && code <= 0xA4CF) ||
           (code >= 0xAC00 && code <= 0xD7A3) || (code >= 0xF900 && code <= 0xFAFF) ||
           (code >= 0xFE30 && code <= 0xFE6F) || (code >= 0xFF00 && code <= 0xFF60) ||
           (code >= 0xFFE0 && code <= 0xFFE6);
}

} // namespace

bool is_word_byte(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9') ||
           byte == '_' || static_cast<unsigned char>(byte) >= 0x80;
}

int next_character(std::string_view line, int byte) {
    do
        ++byte;
    while (byte < length_of(line) && is_continuation_byte(line[byte]));
    return std::min(byte, length_of(line));
}

int previous_character(std::string_view line, int byte) {
    do
        --byte;
    while (byte > 0 && is_continuation_byte(line[byte]));
    return std::max(byte, 0);
}

int character_count(std::string_view text) {
    return length_of(text) - static_cast<int>(std::ranges::count_if(text, is_continuation_byte));
}

std::string_view indentation(std::string_view line) {
    return line.substr(0, line.find_first_not_of(" \t"));
}

int column_after(std::string_view text, int column) {
    for (; !text.empty(); text.remove_prefix(1)) {
        if (text[0] == '\t')
            column = (column / tab_width + 1) * tab_width;
        else if (!is_continuation_byte(text[0]))
            column += is_wide(text) ? 2 : 1;
    }
    return column;
}

CommentState comment_state_after(std::string_view text, bool starts_in_comment) {
    constexpr std::size_t none = std::string_view::npos;
    bool in_comment = starts_in_comment;
    for (std::size_t at = 0;;) {
        if (in_comment) {
            const std::size_t close = text.find("*/", at);
            if (close == none) return CommentState::block_comment;
            at = close + 2;
            in_comment = false;
        }
        const std::size_t slash = text.find('/', at);
        if (slash == none || slash + 1 == text.size()) return CommentState::code;
        if (const std::size_t quote = text.substr(0, slash).find('"', at); quote != none) {
            const std::size_t close = text.find('"', quote + 1);
            at = (close == none ? quote : close) + 1;
            continue;
        }
        if (text[slash + 1] == '/') return CommentState::line_comment;
        in_comment = text[slash + 1] == '*';
        at = slash + (in_comment ? 2 : 1);
    }
}

} // namespace shadelab
