#pragma once

#include "core/base/endian.hpp"
#include "core/readers/reading.hpp"
#include "core/readers/word_reader.hpp"

// PLY and OFF each hold the same numbers as text or as bytes. These two give them alike.

namespace shadelab {

enum class NumberType { int8, uint8, int16, uint16, int32, uint32, float32, float64 };

[[nodiscard]] constexpr std::size_t size_of(NumberType type) {
    constexpr std::array<std::size_t, 8> sizes{1, 1, 2, 2, 4, 4, 4, 8};
    return sizes[static_cast<std::size_t>(type)];
}

[[nodiscard]] inline double stored_number(NumberType type, const char* bytes, std::endian order) {
    switch (type) {
    case NumberType::int8: return stored_number<std::int8_t>(bytes, order);
    case NumberType::uint8: return stored_number<std::uint8_t>(bytes, order);
    case NumberType::int16: return stored_number<std::int16_t>(bytes, order);
    case NumberType::uint16: return stored_number<std::uint16_t>(bytes, order);
    case NumberType::int32: return stored_number<std::int32_t>(bytes, order);
    case NumberType::uint32: return stored_number<std::uint32_t>(bytes, order);
    case NumberType::float32: return stored_number<float>(bytes, order);
    case NumberType::float64: return stored_number<double>(bytes, order);
    }
    return 0;
}

/// The value of this type that stands for 1 in a colour or a weight.
[[nodiscard]] constexpr double full_scale(NumberType type) {
    constexpr std::array<double, 8> scales{127, 255, 32767, 65535, 1, 1, 1, 1};
    return scales[static_cast<std::size_t>(type)];
}

struct TextNumbers {
    WordReader words;

    double next(NumberType /*type*/) { return words.number(); }
    [[nodiscard]] static std::size_t least_size(NumberType /*type*/) { return 1; }
    [[nodiscard]] std::size_t bytes_left() const { return words.rest().size(); }
    [[nodiscard]] int line() const { return words.line(); }
};

struct BinaryNumbers {
    std::string_view rest;
    std::endian order;

    double next(NumberType type) {
        if (rest.size() < size_of(type)) refuse_mesh("the file is cut short");
        const char* const bytes = rest.data();
        rest.remove_prefix(size_of(type));
        return stored_number(type, bytes, order);
    }
    [[nodiscard]] static std::size_t least_size(NumberType type) { return size_of(type); }
    [[nodiscard]] std::size_t bytes_left() const { return rest.size(); }
    [[nodiscard]] static int line() { return 0; }
};

/// Refuses a count that the rest of the file has no room for.
void check_count(double count, std::string_view what, std::size_t least_size, std::size_t bytes_left, int line);

[[noreturn]] void refuse_index(double index, std::uint64_t vertices, std::uint32_t face, int line);

[[nodiscard]] inline std::uint32_t vertex_index(double index, std::uint64_t vertices, std::uint32_t face, int line) {
    if (!(index >= 0 && index < static_cast<double>(vertices))) refuse_index(index, vertices, face, line);
    return static_cast<std::uint32_t>(index);
}

} // namespace shadelab
