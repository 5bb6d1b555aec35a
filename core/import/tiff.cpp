#include "core/import/images.hpp"

#include <tiffio.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <limits>
#include <memory>

namespace shadelab {
namespace {

/// A TIFF file in memory.
class TiffFile {
public:
    explicit TiffFile(std::string_view bytes) : bytes_(bytes) {
        const auto read = [](thandle_t handle, void* buffer, tmsize_t size) -> tmsize_t {
            auto& self = *static_cast<TiffFile*>(handle);
            const std::size_t count =
                self.bytes_.copy(static_cast<char*>(buffer), size, std::min<std::size_t>(self.at_, self.bytes_.size()));
            self.at_ += count;
            return static_cast<tmsize_t>(count);
        };
        const auto seek = [](thandle_t handle, toff_t offset, int from) {
            auto& self = *static_cast<TiffFile*>(handle);
            return self.at_ = offset + (from == SEEK_CUR ? self.at_ : from == SEEK_END ? self.bytes_.size() : 0);
        };
        const auto size = [](thandle_t handle) -> toff_t { return static_cast<TiffFile*>(handle)->bytes_.size(); };
        TIFFSetErrorHandlerExt([](thandle_t handle, const char* /*module*/, const char* format, va_list values) {
            if (handle == nullptr) return;
            std::array<char, 200>& error = static_cast<TiffFile*>(handle)->error_;
            if (error[0] == '\0') std::vsnprintf(error.data(), error.size(), format, values);
        });
        tiff_.reset(TIFFClientOpen(
            "TIFF", "rm", this, read, read, seek, [](thandle_t) { return 0; }, size, nullptr, nullptr));
        if (!tiff_) fail();
        const std::uint32_t pieces = TIFFIsTiled(get()) != 0 ? TIFFNumberOfTiles(get()) : TIFFNumberOfStrips(get());
        for (std::uint32_t i = 0; i < pieces; ++i)
            if (TIFFGetStrileOffset(get(), i) + TIFFGetStrileByteCount(get(), i) > bytes.size()) refuse_cut_image();
    }

    [[nodiscard]] TIFF* get() const { return tiff_.get(); }

    template <class Value = std::uint16_t>
    [[nodiscard]] Value field(std::uint32_t tag) const {
        Value value = 0;
        TIFFGetFieldDefaulted(get(), tag, &value);
        return value;
    }

    [[noreturn]] void fail() const { refuse_image("TIFF", error_.data()); }

private:
    std::string_view bytes_;
    toff_t at_ = 0;
    std::array<char, 200> error_{};
    std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

/// Grey or RGB at the file's own depth, in strips or tiles, with the channels together or in planes.
template <class Pixel>
Raster<Pixel> read_samples(const TiffFile& file, glm::ivec2 size, typename Pixel::value_type opaque) {
    using Sample = typename Pixel::value_type;
    const bool is_tiled = TIFFIsTiled(file.get()) != 0;
    const bool in_planes = file.field(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
    const bool is_grey = file.field(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_MINISBLACK;
    const int samples = file.field(TIFFTAG_SAMPLESPERPIXEL);
    const int step = in_planes ? 1 : samples;
    const glm::ivec2 piece =
        is_tiled ? checked_image_size(file.field<std::uint32_t>(TIFFTAG_TILEWIDTH),
                                      file.field<std::uint32_t>(TIFFTAG_TILELENGTH))
                 : checked_image_size(size.x,
                                      std::min<std::uint32_t>(file.field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP), size.y));
    std::vector<Sample> buffer(static_cast<std::size_t>(piece.x) * piece.y * step);
    const auto buffer_bytes = static_cast<tmsize_t>(buffer.size() * sizeof(Sample));

    Raster<Pixel> image(size, Pixel(0, 0, 0, opaque));
    const auto read_piece = [&](int left, int top, int sample) {
        TIFF* const tiff = file.get();
        const int plane = in_planes ? sample : 0;
        if (sample == plane &&
            (is_tiled
                 ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, left, top, 0, plane), buffer.data(), buffer_bytes)
                 : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane), buffer.data(), buffer_bytes)) < 0)
            file.fail();
        const int channel = is_grey && sample == 1 ? 3 : sample;
        for (int y = 0; y < std::min(piece.y, size.y - top); ++y)
            for (int x = 0; x < std::min(piece.x, size.x - left); ++x)
                image.at(left + x, top + y)[channel] =
                    buffer[(static_cast<std::size_t>(y) * piece.x + x) * step + sample - plane];
    };
    for (int top = 0; top < size.y; top += piece.y)
        for (int left = 0; left < size.x; left += piece.x)
            for (int sample = 0; sample < std::min(samples, is_grey ? 2 : 4); ++sample)
                read_piece(left, top, sample);
    if (is_grey)
        for (Pixel& pixel : image.pixels)
            pixel.g = pixel.b = pixel.r;
    return image;
}

/// Palettes, bitmaps, CMYK, JPEG and flipped pictures. LibTIFF gives these at 8 bits, and multiplied by their alpha.
Image read_converted(const TiffFile& file, glm::ivec2 size) {
    std::vector<std::uint32_t> packed(static_cast<std::size_t>(size.x) * size.y);
    if (TIFFReadRGBAImageOriented(file.get(), size.x, size.y, packed.data(), ORIENTATION_TOPLEFT, 1) == 0) file.fail();
    Image image(size);
    std::ranges::transform(packed, image.pixels.begin(), [](std::uint32_t pixel) {
        const std::uint32_t alpha = TIFFGetA(pixel);
        const auto plain = [&](std::uint32_t value) { return alpha == 0 ? 0 : std::min(value * 255 / alpha, 255U); };
        return glm::u8vec4(plain(TIFFGetR(pixel)), plain(TIFFGetG(pixel)), plain(TIFFGetB(pixel)), alpha);
    });
    return image;
}

} // namespace

TextureImage decode_tiff(const std::string& bytes) {
    const TiffFile file(bytes);
    const glm::ivec2 size = checked_image_size(file.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                                               file.field<std::uint32_t>(TIFFTAG_IMAGELENGTH));
    const int photometric = file.field(TIFFTAG_PHOTOMETRIC);
    const int bits = file.field(TIFFTAG_BITSPERSAMPLE);
    const int format = file.field(TIFFTAG_SAMPLEFORMAT);
    if ((photometric == PHOTOMETRIC_RGB || photometric == PHOTOMETRIC_MINISBLACK) &&
        file.field(TIFFTAG_ORIENTATION) == ORIENTATION_TOPLEFT) {
        if (format == SAMPLEFORMAT_UINT && bits == 8) return read_samples<glm::u8vec4>(file, size, 255);
        if (format == SAMPLEFORMAT_UINT && bits == 16) return read_samples<glm::u16vec4>(file, size, 65535);
        if (format == SAMPLEFORMAT_IEEEFP && bits == 32)
            return with_valid_floats(read_samples<glm::vec4>(file, size, 1));
    }
    if (format == SAMPLEFORMAT_IEEEFP)
        refuse_image("TIFF", "floats are read only at 32 bits, as grey or RGB, top row first");
    return read_converted(file, size);
}

} // namespace shadelab
