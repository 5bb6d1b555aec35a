#pragma once

#include <charconv>
#include <string_view>

// `std::from_chars` on a view, whose iterators need not be pointers. A whole number may be given a base.

namespace shadelab {

/// Reads the number that `text` starts with, and drops it from `text`. False if there is none, or it is out of range.
template <class Number, class... Base>
bool take_number(std::string_view& text, Number& number, Base... base) {
    const auto parsed = std::from_chars(text.data(), text.data() + text.size(), number, base...);
    text.remove_prefix(parsed.ptr - text.data());
    return parsed.ec == std::errc();
}

/// True if `text` is one number and nothing else.
template <class Number, class... Base>
bool read_number(std::string_view text, Number& number, Base... base) {
    return take_number(text, number, base...) && text.empty();
}

} // namespace shadelab
