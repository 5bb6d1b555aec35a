#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

[[nodiscard]] constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/// Lowers ASCII letters only, whatever the locale.
[[nodiscard]] std::string to_lower(std::string_view text);
[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] bool contains(std::string_view text, std::string_view part);

/// The bytes of the no-break, typographic or zero-width space that `text` starts with, or else 0. They come with text
/// pasted from the web.
[[nodiscard]] std::size_t odd_space_length(std::string_view text);

/// The pieces between separators, empty ones too: there is always one more piece than there are separators.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);
[[nodiscard]] std::string join(std::span<const std::string_view> pieces, std::string_view separator);

[[nodiscard]] std::size_t edit_distance(std::string_view a, std::string_view b);

/// The candidate that is the fewest edits away from `word`, for "did you mean". Empty if there are none.
[[nodiscard]] std::string_view nearest_word(std::string_view word, std::span<const std::string_view> candidates);

} // namespace shadelab
