#pragma once

#include "core/image/image.hpp"
#include "core/os/wire.hpp"

#include <glm/ext/vector_int2_sized.hpp>

#include <string_view>

// The parts of `decode_image`. Each throws `InputError` with no file's name.

namespace shadelab {

/// PNG, JPEG, BMP and TGA.
[[nodiscard]] TextureImage decode_with_stb(std::string_view bytes);
/// What the header of one of those four says.
[[nodiscard]] std::optional<glm::i64vec2> stb_image_size(std::string_view bytes);

/// PPM, PGM and PBM, as text or binary.
[[nodiscard]] TextureImage decode_pnm(std::string_view bytes);

/// The first, largest picture in the file.
[[nodiscard]] TextureImage decode_dds(std::string_view bytes);

/// Call it before any memory is set aside.
glm::ivec2 checked_image_size(std::int64_t width, std::int64_t height);

/// Makes every channel a finite number and no less than 0, since one bad pixel would spread through every blur.
[[nodiscard]] FloatImage with_valid_floats(FloatImage image);

[[noreturn]] void refuse_cut_image();
[[noreturn]] void refuse_image(std::string_view format, std::string_view reason);

template <class Pixel>
void carry_fields(Wire& wire, Raster<Pixel>& image) {
    wire(image.size, image.pixels);
}

} // namespace shadelab
