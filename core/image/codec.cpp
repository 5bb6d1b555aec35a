#include "core/image/codec.hpp"

#include "core/image/decoders.hpp"
#include "core/os/importer.hpp"
#include "core/os/read.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

using namespace std::string_view_literals;

constexpr SizeLimit image_limit{(2ULL << 30U) - 1, "the limit of 2 GiB for an image file"};

struct Signature {
    std::string_view start, format;
    TextureImage (*decode)(std::string_view) = nullptr; ///< Null for a job of the importer.
};

constexpr std::array<Signature, 15> signatures{{
    {"II*\0"sv, "TIFF"},
    {"MM\0*"sv, "TIFF"},
    {"II+\0"sv, "TIFF"},
    {"MM\0+"sv, "TIFF"},
    {"RIFF", "WebP"},
    {"GIF8", "GIF"},
    {"#?", "HDR"},
    {"\x76\x2F\x31\x01", "EXR"},
    {"DDS ", "DDS", decode_dds},
    {"P1", "PBM", decode_pnm},
    {"P2", "PGM", decode_pnm},
    {"P3", "PPM", decode_pnm},
    {"P4", "PBM", decode_pnm},
    {"P5", "PGM", decode_pnm},
    {"P6", "PPM", decode_pnm},
}};

TextureImage import_image(std::string_view format, std::string_view bytes, Progress& progress) {
    TextureImage image;
    const auto send = [&](Wire& wire) {
        std::string input(bytes);
        wire(input);
    };
    run_importer(
        {std::string(format), bytes.size()}, send, [&](Wire& wire) { wire(image); }, progress);
    const auto is_whole = [](const auto& raster) {
        const glm::ivec2 size = checked_image_size(raster.size.x, raster.size.y);
        return std::ssize(raster.pixels) == std::int64_t{size.x} * size.y;
    };
    if (!std::visit(is_whole, image)) refuse_image(format, "");
    return image;
}

} // namespace

TextureImage decode_image(const std::string& name, std::string_view bytes, Progress* progress) {
    if (bytes.empty()) throw InputError(name, "the image file is empty");
    const auto known = std::ranges::find_if(signatures, [&](const Signature& s) { return bytes.starts_with(s.start); });
    try {
        if (known == signatures.end()) return decode_with_stb(bytes); // TGA has no signature.
        if (known->decode != nullptr) return known->decode(bytes);
        Progress unwatched;
        return import_image(known->format, bytes, progress != nullptr ? *progress : unwatched);
    } catch (const InputError& error) {
        throw InputError(name, error.problem().message);
    } catch (const std::bad_alloc&) {
        throw InputError(name, "the image does not fit in memory");
    }
}

TextureImage read_image(const Path& path, Progress* progress) {
    return decode_image(path, read_file(path, image_limit), progress);
}

glm::ivec2 checked_image_size(std::int64_t width, std::int64_t height) {
    if (width > max_image_side || height > max_image_side)
        throw InputError(
            "", fmt::format("the image is {}x{}, past the limit of {} pixels a side", width, height, max_image_side));
    if (width <= 0 || height <= 0) throw InputError("", "the image has no pixels");
    return {width, height};
}

FloatImage with_valid_floats(FloatImage image) {
    constexpr float brightest = 1e9F;
    for (glm::vec4& pixel : image.pixels)
        for (int i = 0; i < 4; ++i)
            pixel[i] = pixel[i] > 0 ? std::min(pixel[i], brightest) : 0;
    return image;
}

void refuse_cut_image() {
    throw InputError("", "the image is cut short");
}

void refuse_image(std::string_view format, std::string_view reason) {
    throw InputError(
        "", fmt::format("the {} image cannot be decoded: {}", format, reason.empty() ? "it is damaged" : reason));
}

} // namespace shadelab
