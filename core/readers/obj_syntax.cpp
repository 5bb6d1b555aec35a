#include "core/readers/obj_syntax.hpp"

#include "core/base/decode.hpp"
#include "core/base/numbers.hpp"
#include "core/base/strings.hpp"

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

/// Returns the index's end, or null if there is none.
const char* scan_index(const char* at, int& index) {
    constexpr int most_digits = 9; // More could overflow, and no file within the size limit has so many vertices.
    const bool is_negative = *at == '-';
    if (is_negative || *at == '+') ++at;
    const char* const first = at;
    unsigned value = 0;
    for (; is_digit(*at); ++at)
        value = value * 10 + (*at - '0');
    if (at == first || at - first > most_digits) return nullptr;
    index = is_negative ? -static_cast<int>(value) : static_cast<int>(value);
    return at;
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

const char* scan_corner(const char* text, glm::ivec3& corner) {
    corner = glm::ivec3(0);
    const char* at = scan_index(text, corner.x);
    if (at == nullptr || *at != '/') return at;
    at = at[1] == '/' ? at + 1 : scan_index(at + 1, corner.y);
    if (at == nullptr || *at != '/') return at;
    return scan_index(at + 1, corner.z);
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

std::optional<double> number_of_word(std::string_view word) {
    if (word.ends_with(',')) word.remove_suffix(1);
    if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
    std::string plain(word);
    std::ranges::replace(plain, ',', '.');
    double number = 0;
    return !spells_non_finite(word) && read_number(plain, number) ? std::optional(number) : std::nullopt;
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
