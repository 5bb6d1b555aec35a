#pragma once

#include "core/image/image.hpp"
#include "core/os/path.hpp"

#include <string>

namespace shadelab {

/// Reads PNG, JPEG, TGA or BMP. Throws `InputError` for anything else, or for a file that is cut short or too large.
[[nodiscard]] TextureImage read_image(const Path& path);

/// The bytes of an opaque 8-bit PNG file.
[[nodiscard]] std::string encode_png(const Image& image);

} // namespace shadelab
