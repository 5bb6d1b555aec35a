#include "core/image/codec.hpp"

#include "core/base/problem.hpp"
#include "core/os/read.hpp"

#include <fmt/core.h>
#include <png.h>

// A private copy with only the formats that we offer: some of stb_image's other decoders hang or overread on bad files.
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_ONLY_TGA
#define STBI_ONLY_BMP
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_FAILURE_USERMSG
#define STBI_ASSERT(condition) static_cast<void>(0)
#include <stb/stb_image.h>

#include <algorithm>
#include <memory>

namespace shadelab {
namespace {

constexpr SizeLimit image_limit{(2ULL << 30U) - 1, "the limit of 2 GiB for an image file"};
constexpr std::string_view cut_short = "the image is cut short";

/// stb_image takes the bytes past the end of a file for zeros. This source notices when it asks for them.
class ByteStream {
public:
    explicit ByteStream(std::string_view bytes) : rest_(bytes) {}
    [[nodiscard]] bool ran_out() const { return ran_out_; }

    static int read(void* source, char* destination, int wanted) {
        auto& self = *static_cast<ByteStream*>(source);
        if (self.look_ahead_ == nullptr) self.look_ahead_ = destination;
        const auto count = static_cast<int>(self.rest_.copy(destination, wanted));
        self.rest_.remove_prefix(count);
        self.ran_out_ |= destination == self.look_ahead_ ? count == 0 : count < wanted;
        return count;
    }

    static void skip(void* source, int count) {
        auto& self = *static_cast<ByteStream*>(source);
        self.ran_out_ |= static_cast<std::size_t>(count) > self.rest_.size();
        self.rest_.remove_prefix(std::min<std::size_t>(count, self.rest_.size()));
    }

    static int at_end(void* source) { return static_cast<ByteStream*>(source)->rest_.empty() ? 1 : 0; }

private:
    std::string_view rest_;
    const char* look_ahead_ = nullptr; ///< The decoder's own buffer, which it fills with more than it needs.
    bool ran_out_ = false;
};

struct Format {
    std::string_view name, signature;
    std::int64_t most_pixels_per_byte; ///< At the best compression that the format allows.
};

const Format& format_of(std::string_view bytes) {
    static constexpr std::array<Format, 4> formats{
        {{"PNG", "\x89PNG", 8 * 1032}, {"JPEG", "\xFF\xD8", 1024}, {"BMP", "BM", 8}, {"TGA", "", 64}}};
    return *std::ranges::find_if(formats, [&](const Format& format) { return bytes.starts_with(format.signature); });
}

const stbi_uc* unsigned_bytes(std::string_view bytes) {
    return reinterpret_cast<const stbi_uc*>(bytes.data());
}

/// Refuses from the header alone what would take long to decode, and then fail.
void check_header(const Path& path, std::string_view bytes) {
    if (bytes.empty()) throw InputError(path, "the image file is empty");
    const Format& format = format_of(bytes);
    std::int64_t width = 0;
    std::int64_t height = 0;
    if (format.name == "PNG" && bytes.size() >= 24 && bytes.substr(12, 4) == "IHDR") {
        // stb_image does not tell the size of a PNG that is too large for it.
        width = png_get_uint_32(unsigned_bytes(bytes) + 16);
        height = png_get_uint_32(unsigned_bytes(bytes) + 20);
    } else if (glm::ivec2 size; stbi_info_from_memory(unsigned_bytes(bytes), static_cast<int>(bytes.size()), &size.x,
                                                      &size.y, nullptr) != 0) {
        width = size.x;
        height = std::abs(std::int64_t{size.y}); // Negative in a BMP that is stored top down.
    } else if (format.signature.empty()) {
        throw InputError(path, "is not a PNG, JPEG, TGA or BMP image");
    } else {
        throw InputError(
            path, fmt::format("the {} image is cut short, damaged or of a kind that is not supported", format.name));
    }
    if (width > max_image_side || height > max_image_side)
        throw InputError(
            path, fmt::format("the image is {}x{}, past the limit of {} pixels a side", width, height, max_image_side));
    if (width <= 0 || height <= 0) throw InputError(path, "the image has no pixels");
    if (width * height > std::ssize(bytes) * format.most_pixels_per_byte)
        throw InputError(path, std::string(cut_short));
}

template <class Pixel, class Load>
Raster<Pixel> decode(const Path& path, std::string_view bytes, Load load) {
    constexpr stbi_io_callbacks callbacks{ByteStream::read, ByteStream::skip, ByteStream::at_end};
    ByteStream source(bytes);
    Raster<Pixel> image;
    int channels = 0;
    const std::unique_ptr<void, decltype(&stbi_image_free)> pixels(
        load(&callbacks, &source, &image.size.x, &image.size.y, &channels, STBI_rgb_alpha), stbi_image_free);
    if (source.ran_out()) throw InputError(path, std::string(cut_short));
    if (!pixels) {
        const char* reason = stbi_failure_reason();
        throw InputError(path, fmt::format("the {} image cannot be decoded: {}", format_of(bytes).name,
                                           reason != nullptr ? reason : "it is damaged"));
    }
    const auto* first = static_cast<const Pixel*>(pixels.get());
    image.pixels.assign(first, first + static_cast<std::size_t>(image.size.x) * image.size.y);
    return image;
}

struct PngWriter {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);

    ~PngWriter() { png_destroy_write_struct(&png, &info); }
};

/// libpng reports an error by a long jump, so nothing here may need a destructor.
bool write_png(const PngWriter& writer, const Image& image, std::string& bytes) {
    if (setjmp(png_jmpbuf(writer.png)) != 0) return false;
    const auto append = [](png_structp png, png_bytep data, std::size_t size) {
        static_cast<std::string*>(png_get_io_ptr(png))->append(data, data + size);
    };
    png_set_write_fn(writer.png, &bytes, append, [](png_structp) {});
    png_set_IHDR(writer.png, writer.info, image.size.x, image.size.y, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    // Smooth shading packs well with one filter and little searching.
    png_set_filter(writer.png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_set_compression_level(writer.png, 2);
    png_write_info(writer.png, writer.info);
    png_set_filler(writer.png, 0, PNG_FILLER_AFTER);
    for (int y = 0; y < image.size.y; ++y)
        png_write_row(writer.png, &image.at(0, y).x);
    png_write_end(writer.png, nullptr);
    return true;
}

} // namespace

TextureImage read_image(const Path& path) {
    const std::string bytes = read_file(path, image_limit);
    check_header(path, bytes);
    if (stbi_is_16_bit_from_memory(unsigned_bytes(bytes), static_cast<int>(bytes.size())) != 0)
        return decode<glm::u16vec4>(path, bytes, stbi_load_16_from_callbacks);
    return decode<glm::u8vec4>(path, bytes, stbi_load_from_callbacks);
}

std::string encode_png(const Image& image) {
    const PngWriter writer;
    std::string bytes;
    if (writer.info == nullptr || !write_png(writer, image, bytes))
        throw InputError("",
                         fmt::format("a picture of {}x{} pixels cannot be stored as PNG", image.size.x, image.size.y));
    return bytes;
}

} // namespace shadelab
