#include "core/readers/obj_syntax.hpp"

#include "core/base/decode.hpp"
#include "core/base/strings.hpp"

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

// Each skip_ function returns the end of what it names. Those for whole words return null if the text is not one.

bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\r';
}

const char* skip_digits(const char* at) {
    while (*at >= '0' && *at <= '9')
        ++at;
    return at;
}

const char* skip_sign(const char* at) {
    return at + (*at == '-' || *at == '+' ? 1 : 0);
}

const char* skip_integer(const char* at, int most_digits) {
    const char* digits = skip_sign(at);
    const char* end = skip_digits(digits);
    return end > digits && end - digits <= most_digits ? end : nullptr;
}

const char* skip_number(const char* at) {
    const char* digits = skip_sign(at);
    at = skip_digits(digits);
    const bool has_point = *at == '.';
    if (has_point) at = skip_digits(at + 1);
    if (at - digits == (has_point ? 1 : 0)) return nullptr;
    return *at == 'e' || *at == 'E' ? skip_integer(at + 1, 4) : at;
}

const char* skip_corner(const char* at) {
    constexpr int most_digits = 9; // More could overflow, and no file within the size limit has so many vertices.
    at = skip_integer(at, most_digits);
    if (at == nullptr || *at != '/') return at;
    at = at[1] == '/' ? at + 1 : skip_integer(at + 1, most_digits);
    if (at == nullptr || *at != '/') return at;
    return skip_integer(at + 1, most_digits);
}

template <const char* (*SkipWord)(const char*)>
PlainWords scan(const char* at) {
    for (int count = 0;; ++count) {
        while (is_blank(*at))
            ++at;
        const char* end = SkipWord(at);
        if (end == nullptr || !(is_blank(*end) || *end == '\n' || *end == '\0')) return {at, count};
        at = end;
    }
}

/// Microsoft's C library prints NaN and infinity as "1.#QNAN", "-1.#IND" and "1.#INF".
bool is_microsoft_non_finite(std::string_view text, std::size_t hash) {
    return hash >= 2 && hash + 1 < text.size() && text.substr(hash - 2, 2) == "1." &&
           contains("IQS", text.substr(hash + 1, 1));
}

std::string mend_pasted_text(const std::string& text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> mends{
        {{"\u00A0", " "}, {"\u202F", " "}, {"\u3000", " "}, {"\u2212", "-"}, {"\u200B", ""}, {"\uFEFF", ""}}};
    std::string mended;
    for (std::string_view rest = text; !rest.empty();) {
        const auto mend = std::ranges::find_if(mends, [&](const auto& entry) { return rest.starts_with(entry.first); });
        mended += mend != mends.end() ? mend->second : rest.substr(0, 1);
        rest.remove_prefix(mend != mends.end() ? mend->first.size() : 1);
    }
    return mended;
}

} // namespace

PlainWords scan_numbers(const char* text) {
    return scan<skip_number>(text);
}

PlainWords scan_corners(const char* text) {
    return scan<skip_corner>(text);
}

Statement split_statement(std::string_view line) {
    std::string text(line);
    if (std::ranges::any_of(line, [](unsigned char c) { return c >= 0x80; }))
        text = mend_pasted_text(decode_text(' ' + text).text); // The space keeps "ÿþ" from passing for UTF-16.
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' '; }, ' ');
    const std::string_view trimmed = trim(text);
    const std::size_t gap = std::min(trimmed.find(' '), trimmed.size());
    return {to_lower(trimmed.substr(0, gap)), std::string(trim(trimmed.substr(gap)))};
}

std::string_view without_comment(std::string_view text) {
    return trim(text.substr(0, text.find(" #")));
}

std::vector<std::string_view> split_words(std::string_view text) {
    std::size_t hash = text.find('#');
    while (hash != std::string_view::npos && is_microsoft_non_finite(text, hash))
        hash = text.find('#', hash + 1);
    std::vector<std::string_view> words = split(text.substr(0, hash), ' ');
    std::erase(words, "");
    return words;
}

std::string plain_number(std::string_view word) {
    if (word.ends_with(',')) word.remove_suffix(1);
    std::string number(word);
    std::ranges::replace(number, ',', '.');
    return skip_number(number.c_str()) == number.c_str() + number.size() ? number : "";
}

bool spells_non_finite(std::string_view word) {
    if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
    const std::string lower = to_lower(word);
    return lower.starts_with("nan") || lower.starts_with("inf") || lower.starts_with("1.#");
}

std::string quote_word(std::string_view word) {
    constexpr std::size_t longest = 60;
    return '"' + encode_text(word.substr(0, longest), {}) + (word.size() > longest ? "...\"" : "\"");
}

} // namespace shadelab
