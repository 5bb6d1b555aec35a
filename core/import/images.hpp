#pragma once

#include "core/image/decoders.hpp"

// Each gives the first picture of a file, or throws `InputError`.

namespace shadelab {

[[nodiscard]] TextureImage decode_tiff(const std::string& bytes);
[[nodiscard]] TextureImage decode_webp(const std::string& bytes);
[[nodiscard]] TextureImage decode_gif(const std::string& bytes);
[[nodiscard]] TextureImage decode_hdr(const std::string& bytes);
[[nodiscard]] TextureImage decode_exr(const std::string& bytes);

} // namespace shadelab
