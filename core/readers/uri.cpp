#include "core/readers/uri.hpp"

#include <array>
#include <charconv>
#include <cstdint>

namespace shadelab {
namespace {

constexpr std::uint8_t no_digit = 64;

constexpr std::array<std::uint8_t, 256> base64_digits = [] {
    constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::array<std::uint8_t, 256> digits{};
    digits.fill(no_digit);
    for (std::uint8_t i = 0; i < no_digit; ++i)
        digits[static_cast<unsigned char>(alphabet[i])] = i;
    digits['-'] = 62;
    digits['_'] = 63;
    return digits;
}();

std::optional<std::string> from_base64(std::string_view text) {
    std::string bytes;
    bytes.reserve(text.size() * 3 / 4);
    unsigned bits = 0;
    int bit_count = 0;
    for (const unsigned char c : text) {
        if (c == '=' || c <= ' ') continue;
        if (base64_digits[c] == no_digit) return std::nullopt;
        bits = bits << 6U | base64_digits[c];
        bit_count += 6;
        if (bit_count < 8) continue;
        bit_count -= 8;
        bytes += static_cast<char>(bits >> bit_count);
    }
    return bytes;
}

} // namespace

std::optional<std::string> data_of_uri(std::string_view uri) {
    const std::size_t comma = uri.find(',');
    if (!uri.starts_with("data:") || comma == std::string_view::npos) return std::nullopt;
    if (uri.substr(0, comma).ends_with(";base64")) return from_base64(uri.substr(comma + 1));
    return percent_decoded(uri.substr(comma + 1));
}

std::string percent_decoded(std::string_view uri) {
    std::string text;
    while (!uri.empty()) {
        std::uint8_t byte = 0;
        const bool is_escape = uri[0] == '%' && uri.size() >= 3 &&
                               std::from_chars(uri.data() + 1, uri.data() + 3, byte, 16).ptr == uri.data() + 3;
        text += is_escape ? static_cast<char>(byte) : uri[0];
        uri.remove_prefix(is_escape ? 3 : 1);
    }
    return text;
}

} // namespace shadelab
