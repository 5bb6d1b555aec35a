#include "core/import/images.hpp"

#include "core/base/endian.hpp"

#include <webp/demux.h>

#include <cstring>
#include <memory>

namespace shadelab {

TextureImage decode_webp(const std::string& bytes) {
    if (bytes.size() < 12 || little_endian<std::uint32_t>(&bytes[4]) > bytes.size() - 8) refuse_cut_image();
    const WebPData data{reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()};
    glm::ivec2 size(0);
    if (WebPGetInfo(data.bytes, data.size, &size.x, &size.y) == 0) refuse_image("WebP", "");
    checked_image_size(size.x, size.y);

    // The decoder of animations reads a still picture too, as one frame of RGBA.
    const std::unique_ptr<WebPAnimDecoder, decltype(&WebPAnimDecoderDelete)> decoder(WebPAnimDecoderNew(&data, nullptr),
                                                                                     WebPAnimDecoderDelete);
    std::uint8_t* pixels = nullptr;
    int time = 0;
    if (!decoder || WebPAnimDecoderGetNext(decoder.get(), &pixels, &time) == 0) refuse_image("WebP", "");
    Image image(size);
    std::memcpy(&image.pixels[0].x, pixels, 4 * image.pixels.size());
    return image;
}

} // namespace shadelab
