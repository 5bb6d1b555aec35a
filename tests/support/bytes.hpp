#pragma once

#include <algorithm>
#include <bit>
#include <string>

namespace shadelab::test {

/// The numbers as a binary file holds them.
template <class Number, std::endian Order = std::endian::little>
std::string bytes_of(std::initializer_list<Number> numbers) {
    std::string bytes;
    for (const Number& number : numbers) {
        std::string one(reinterpret_cast<const char*>(&number), sizeof number);
        if (Order != std::endian::native) std::ranges::reverse(one);
        bytes += one;
    }
    return bytes;
}

} // namespace shadelab::test
