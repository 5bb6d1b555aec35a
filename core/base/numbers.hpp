#pragma once

#include <charconv>
#include <concepts>
#include <string_view>

// Numbers in the C locale, from a view, whose iterators need not be pointers. A whole number may be given a base.

namespace shadelab {

/// Reads the number that `text` starts with, and drops it from `text`. False if there is none, or it is out of range.
template <std::integral Number, class... Base>
bool take_number(std::string_view& text, Number& number, Base... base) {
    const auto parsed = std::from_chars(text.data(), text.data() + text.size(), number, base...);
    text.remove_prefix(parsed.ptr - text.data());
    return parsed.ec == std::errc();
}

/// The same, but out of range gives an infinity or 0. Most versions of libc++ have no `from_chars` for these.
bool take_number(std::string_view& text, double& number);
bool take_number(std::string_view& text, float& number);

/// True if `text` is one number and nothing else.
template <class Number, class... Base>
bool read_number(std::string_view text, Number& number, Base... base) {
    return take_number(text, number, base...) && text.empty();
}

} // namespace shadelab
