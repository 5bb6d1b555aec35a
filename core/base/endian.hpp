#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace shadelab {

/// The number that a file holds at `bytes`, which need not be aligned.
template <class Number>
[[nodiscard]] Number stored_number(const char* bytes, std::endian order) {
    std::array<char, sizeof(Number)> copy{};
    std::memcpy(copy.data(), bytes, copy.size());
    if (order != std::endian::native) std::ranges::reverse(copy);
    return std::bit_cast<Number>(copy);
}

template <class Number>
[[nodiscard]] Number little_endian(const char* bytes) {
    return stored_number<Number>(bytes, std::endian::little);
}

template <class Number>
[[nodiscard]] Number big_endian(const char* bytes) {
    return stored_number<Number>(bytes, std::endian::big);
}

} // namespace shadelab
