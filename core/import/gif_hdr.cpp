#include "core/import/images.hpp"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_GIF
#define STBI_ONLY_HDR
#define STBI_NO_STDIO
#define STBI_FAILURE_USERMSG
#include <stb/stb_image.h>

#include <algorithm>
#include <memory>

namespace shadelab {
namespace {

/// Past the end of a file stb_image reads zeros, for ever in an HDR file. This throws instead. What stb_image leaks
/// then goes with the process.
struct Source {
    std::string_view rest;
    const char* look_ahead = nullptr; ///< The decoder's own buffer, which it fills with more than it needs.

    static int read(void* source, char* destination, int wanted) {
        auto& self = *static_cast<Source*>(source);
        if (self.look_ahead == nullptr) self.look_ahead = destination;
        if (std::ssize(self.rest) < (destination == self.look_ahead ? 1 : wanted)) refuse_cut_image();
        const auto count = static_cast<int>(self.rest.copy(destination, wanted));
        self.rest.remove_prefix(count);
        return count;
    }

    static void skip(void* source, int count) {
        std::string_view& rest = static_cast<Source*>(source)->rest;
        rest.remove_prefix(std::min<std::size_t>(count, rest.size()));
    }

    static int at_end(void* source) { return static_cast<Source*>(source)->rest.empty() ? 1 : 0; }
};

template <class Pixel, class Load>
Raster<Pixel> decode(std::string_view format, std::string_view bytes, Load load) {
    constexpr stbi_io_callbacks callbacks{Source::read, Source::skip, Source::at_end};
    Source source{bytes};
    Raster<Pixel> image;
    int channels = 0;
    if (stbi_info_from_callbacks(&callbacks, &source, &image.size.x, &image.size.y, &channels) == 0)
        refuse_image(format, "its header is damaged, or names a kind that is not supported");
    checked_image_size(image.size.x, image.size.y);

    source = {bytes};
    const std::unique_ptr<void, decltype(&stbi_image_free)> pixels(
        load(&callbacks, &source, &image.size.x, &image.size.y, &channels, STBI_rgb_alpha), stbi_image_free);
    if (!pixels) refuse_image(format, stbi_failure_reason() != nullptr ? stbi_failure_reason() : "");
    const auto* first = static_cast<const Pixel*>(pixels.get());
    image.pixels.assign(first, first + static_cast<std::size_t>(image.size.x) * image.size.y);
    return image;
}

} // namespace

TextureImage decode_gif(const std::string& bytes) {
    return decode<glm::u8vec4>("GIF", bytes, stbi_load_from_callbacks);
}

TextureImage decode_hdr(const std::string& bytes) {
    // Any program's name may follow the "#?", but stb_image knows only two.
    const std::string plain = "#?RADIANCE" + bytes.substr(std::min(bytes.find('\n'), bytes.size()));
    return with_valid_floats(decode<glm::vec4>("HDR", plain, stbi_loadf_from_callbacks));
}

} // namespace shadelab
