#pragma once

#include "core/image/image.hpp"
#include "core/os/path.hpp"

#include <string>

namespace shadelab {

class Progress;

/// Tells the format by the content. Throws `InputError` for one that is unknown, damaged or too large. `progress`
/// serves only to cancel.
[[nodiscard]] TextureImage decode_image(const std::string& name, std::string_view bytes, Progress* progress = nullptr);
[[nodiscard]] TextureImage read_image(const Path& path, Progress* progress = nullptr);

/// The bytes of an opaque 8-bit PNG file.
[[nodiscard]] std::string encode_png(const Image& image);

} // namespace shadelab
