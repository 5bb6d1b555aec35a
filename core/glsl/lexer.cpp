#include "core/glsl/lexer.hpp"

#include "core/base/strings.hpp"

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

using namespace std::string_view_literals;

bool is_name_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || is_digit(c);
}

std::size_t space_length(std::string_view text) {
    if (" \t\r\f\v"sv.find(text[0]) != std::string_view::npos) return 1;
    return text.starts_with("\\\n") ? 2 : odd_space_length(text);
}

std::size_t number_length(std::string_view text) {
    const bool hex = text.starts_with("0x") || text.starts_with("0X");
    std::size_t end = 1;
    for (; end < text.size(); ++end) {
        const char c = text[end];
        const bool exponent_sign = !hex && (c == '+' || c == '-') && (text[end - 1] == 'e' || text[end - 1] == 'E');
        if (!is_name_letter(c) && c != '.' && !exponent_sign) break;
    }
    return end;
}

std::size_t symbol_length(std::string_view text) {
    constexpr std::array operators{"<<="sv, ">>="sv, "<<"sv, ">>"sv, "<="sv, ">="sv, "=="sv, "!="sv,
                                   "&&"sv,  "||"sv,  "^^"sv, "++"sv, "--"sv, "+="sv, "-="sv, "*="sv,
                                   "/="sv,  "%="sv,  "&="sv, "|="sv, "^="sv, "##"sv};
    for (const std::string_view symbol : operators)
        if (text.starts_with(symbol)) return symbol.size();
    std::size_t end = 1; // A stray UTF-8 character stays whole.
    while (end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U)
        ++end;
    return end;
}

Lexeme block_comment(std::string_view text, std::size_t from, bool& in_comment) {
    const std::size_t close = text.find("*/", from);
    in_comment = close == std::string_view::npos;
    return {TokenKind::comment, in_comment ? text : text.substr(0, close + 2)};
}

Lexeme next_lexeme(std::string_view text, bool& in_comment) {
    const char first = text[0];
    if (first == '\n') return {TokenKind::newline, text.substr(0, 1)};
    if (text.starts_with("//")) return {TokenKind::comment, text.substr(0, text.find('\n'))};
    if (text.starts_with("/*")) return block_comment(text, 2, in_comment);
    if (is_digit(first) || (first == '.' && text.size() > 1 && is_digit(text[1])))
        return {TokenKind::number, text.substr(0, number_length(text))};
    if (is_name_letter(first)) return {TokenKind::name, {text.begin(), std::ranges::find_if_not(text, is_name_letter)}};
    if (first == '"') {
        const std::size_t close = text.find_first_of("\"\n", 1);
        if (close != std::string_view::npos && text[close] == '"')
            return {TokenKind::string, text.substr(0, close + 1)};
    }
    return {TokenKind::symbol, text.substr(0, symbol_length(text))};
}

} // namespace

std::vector<Lexeme> lex(std::string_view text, bool& in_comment) {
    std::vector<Lexeme> lexemes;
    while (!text.empty()) {
        if (const std::size_t space = in_comment ? 0 : space_length(text)) {
            text.remove_prefix(space);
            continue;
        }
        lexemes.push_back(in_comment ? block_comment(text, 0, in_comment) : next_lexeme(text, in_comment));
        text.remove_prefix(lexemes.back().text.size());
    }
    return lexemes;
}

std::vector<Lexeme> lex(std::string_view text) {
    bool in_comment = false;
    return lex(text, in_comment);
}

} // namespace shadelab
