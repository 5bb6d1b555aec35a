#include "core/image/decoders.hpp"

#include "core/base/endian.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <glm/packing.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

/// BC1 to BC5 store blocks of 4x4 pixels.
enum class Storage { masks, halves, floats, bc1, bc2, bc3, bc4, bc5 };

struct Layout {
    Storage storage = Storage::masks;
    std::size_t unit = 4; ///< The bytes of a pixel or a block.
    glm::uvec4 masks{0};  ///< Of red, green, blue and alpha.
};

constexpr glm::uvec4 rgba_masks{0xFF, 0xFF00, 0xFF0000, 0xFF000000};
constexpr glm::uvec4 bgra_masks{0xFF0000, 0xFF00, 0xFF, 0xFF000000};

Layout layout_of_dxgi(std::uint32_t format) {
    if (format == 2) return {Storage::floats, 16};
    if (format == 10) return {Storage::halves, 8};
    if (format >= 27 && format <= 29) return {Storage::masks, 4, rgba_masks};
    if (format == 61) return {Storage::masks, 1, {0xFF, 0xFF, 0xFF, 0}};
    if (format >= 70 && format <= 72) return {Storage::bc1, 8};
    if (format >= 73 && format <= 75) return {Storage::bc2, 16};
    if (format >= 76 && format <= 78) return {Storage::bc3, 16};
    if (format == 79 || format == 80) return {Storage::bc4, 8};
    if (format == 82 || format == 83) return {Storage::bc5, 16};
    if (format == 87 || format == 90 || format == 91) return {Storage::masks, 4, bgra_masks};
    if (format == 88 || format == 92 || format == 93) return {Storage::masks, 4, bgra_masks * glm::uvec4(1, 1, 1, 0)};
    if (format >= 94 && format <= 99) refuse_image("DDS", "BC6H and BC7 are not supported; save it as BC3 or PNG");
    refuse_image("DDS", fmt::format("the DXGI format {} is not supported", format));
}

Layout layout_of(std::string_view header) {
    const auto field = [&](std::size_t offset) { return little_endian<std::uint32_t>(&header[offset]); };
    constexpr std::uint32_t has_alpha = 1, has_code = 4, is_grey = 0x20000;
    const std::uint32_t flags = field(80);
    if ((flags & has_code) == 0) {
        if (field(88) % 8 != 0 || field(88) == 0 || field(88) > 32) refuse_image("DDS", "");
        const glm::uvec3 color =
            (flags & is_grey) != 0 ? glm::uvec3(field(92)) : glm::uvec3(field(92), field(96), field(100));
        return {Storage::masks, field(88) / 8, {color, (flags & has_alpha) != 0 ? field(104) : 0}};
    }
    using namespace std::string_view_literals;
    constexpr std::array<std::pair<std::string_view, std::uint32_t>, 9> older_names{{{"DXT1", 71},
                                                                                     {"DXT3", 74},
                                                                                     {"DXT5", 77},
                                                                                     {"ATI1", 80},
                                                                                     {"BC4U", 80},
                                                                                     {"ATI2", 83},
                                                                                     {"BC5U", 83},
                                                                                     {"q\0\0\0"sv, 10},
                                                                                     {"t\0\0\0"sv, 2}}};
    const std::string_view code = header.substr(84, 4);
    if (code == "DX10") return layout_of_dxgi(field(128));
    for (const auto& [name, format] : older_names)
        if (name == code) return layout_of_dxgi(format);
    refuse_image("DDS", "its compression is not one of BC1 to BC5");
}

glm::u8vec4 unmask(std::uint32_t bits, glm::uvec4 masks) {
    glm::u8vec4 pixel(0, 0, 0, 255);
    for (int i = 0; i < 4; ++i)
        if (masks[i] != 0) pixel[i] = (std::uint64_t{bits & masks[i]} * 255 + masks[i] / 2) / masks[i];
    return pixel;
}

using Block = std::array<glm::u8vec4, 16>;

Block color_block(const char* data, bool may_be_clear) {
    const auto first = little_endian<std::uint16_t>(data);
    const auto second = little_endian<std::uint16_t>(data + 2);
    constexpr glm::uvec4 masks{0xF800, 0x7E0, 0x1F, 0};
    const glm::ivec4 a = unmask(first, masks);
    const glm::ivec4 b = unmask(second, masks);
    const std::array palette = first > second || !may_be_clear ? std::array{a, b, (2 * a + b) / 3, (a + 2 * b) / 3}
                                                               : std::array{a, b, (a + b) / 2, glm::ivec4(0)};
    Block block{};
    for (std::size_t i = 0; i < block.size(); ++i)
        block[i] = palette[little_endian<std::uint32_t>(data + 4) >> 2 * i & 3U];
    return block;
}

void fill_channel(Block& block, int channel, const char* data) {
    std::array<int, 8> palette{
        little_endian<std::uint8_t>(data), little_endian<std::uint8_t>(data + 1), 0, 0, 0, 0, 0, 255};
    const int steps = palette[0] > palette[1] ? 7 : 5;
    for (int i = 1; i < steps; ++i)
        palette[i + 1] = ((steps - i) * palette[0] + i * palette[1]) / steps;
    for (std::size_t i = 0; i < block.size(); ++i)
        block[i][channel] = palette[little_endian<std::uint64_t>(data) >> (16 + 3 * i) & 7U];
}

Block decode_block(Storage storage, const char* data) {
    if (storage == Storage::bc1) return color_block(data, true);
    Block block{};
    if (storage == Storage::bc2 || storage == Storage::bc3) {
        block = color_block(data + 8, false);
        if (storage == Storage::bc3) fill_channel(block, 3, data);
        for (std::size_t i = 0; storage == Storage::bc2 && i < block.size(); ++i)
            block[i].a = 17 * (little_endian<std::uint64_t>(data) >> 4 * i & 15U);
        return block;
    }
    fill_channel(block, 0, data);
    if (storage == Storage::bc5) fill_channel(block, 1, data + 8);
    for (glm::u8vec4& pixel : block) {
        // BC4 is grey. BC5 holds normal maps, whose z follows from x and y.
        const glm::vec2 xy = glm::vec2(pixel) / 127.5F - 1.0F;
        const float z = std::sqrt(std::max(1 - glm::dot(xy, xy), 0.0F));
        pixel = storage == Storage::bc4 ? glm::u8vec4(pixel.r, pixel.r, pixel.r, 255)
                                        : glm::u8vec4(pixel.r, pixel.g, std::lround(127.5F * (z + 1)), 255);
    }
    return block;
}

Image decode_blocks(const Layout& layout, glm::ivec2 size, const char* data) {
    Image image(size);
    for (int top = 0; top < size.y; top += 4)
        for (int left = 0; left < size.x; left += 4, data += layout.unit) {
            const Block block = decode_block(layout.storage, data);
            for (int y = top; y < std::min(top + 4, size.y); ++y)
                std::copy_n(&block[4 * (y - top)], std::min(4, size.x - left), &image.at(left, y));
        }
    return image;
}

template <class Pixel, class Decode>
Raster<Pixel> decode_pixels(const Layout& layout, glm::ivec2 size, const char* data, Decode decode) {
    Raster<Pixel> image(size);
    for (std::size_t i = 0; i < image.pixels.size(); ++i)
        image.pixels[i] = decode(data + i * layout.unit);
    return image;
}

} // namespace

TextureImage decode_dds(std::string_view bytes) {
    const std::size_t header_size = bytes.size() >= 88 && bytes.substr(84, 4) == "DX10" ? 148 : 128;
    if (bytes.size() < header_size) refuse_cut_image();
    const glm::ivec2 size =
        checked_image_size(little_endian<std::uint32_t>(&bytes[16]), little_endian<std::uint32_t>(&bytes[12]));
    const Layout layout = layout_of(bytes);
    const glm::ivec2 units = layout.storage >= Storage::bc1 ? (size + 3) / 4 : size;
    if (bytes.size() - header_size < layout.unit * units.x * units.y) refuse_cut_image();

    const char* const data = bytes.data() + header_size;
    if (layout.storage >= Storage::bc1) return decode_blocks(layout, size, data);
    if (layout.storage == Storage::masks)
        return decode_pixels<glm::u8vec4>(layout, size, data, [&](const char* at) {
            std::array<char, 4> padded{};
            std::copy_n(at, layout.unit, padded.begin());
            return unmask(little_endian<std::uint32_t>(padded.data()), layout.masks);
        });
    return with_valid_floats(decode_pixels<glm::vec4>(layout, size, data, [&](const char* at) {
        const auto pair = [&](int i) { return glm::unpackHalf2x16(little_endian<std::uint32_t>(at + 4 * i)); };
        const auto single = [&](int i) { return little_endian<float>(at + 4 * i); };
        return layout.storage == Storage::halves ? glm::vec4(pair(0), pair(1))
                                                 : glm::vec4(single(0), single(1), single(2), single(3));
    }));
}

} // namespace shadelab
