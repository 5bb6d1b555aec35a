#include "core/image/codec.hpp"

#include "core/base/problem.hpp"

#include <fmt/core.h>
#include <png.h>

namespace shadelab {
namespace {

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
    png_set_compression_level(writer.png, 1);
    png_write_info(writer.png, writer.info);
    png_set_filler(writer.png, 0, PNG_FILLER_AFTER);
    for (int y = 0; y < image.size.y; ++y)
        png_write_row(writer.png, &image.at(0, y).x);
    png_write_end(writer.png, nullptr);
    return true;
}

} // namespace

std::string encode_png(const Image& image) {
    const PngWriter writer;
    std::string bytes;
    if (writer.info == nullptr || !write_png(writer, image, bytes))
        throw InputError("",
                         fmt::format("a picture of {}x{} pixels cannot be stored as PNG", image.size.x, image.size.y));
    return bytes;
}

} // namespace shadelab
