#pragma once

#include <glm/ext/vector_uint4_sized.hpp>
#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include <cstddef>
#include <variant>
#include <vector>

namespace shadelab {

inline constexpr int max_image_side = 16384;

/// RGBA pixels in rows, the top row first.
template <class Pixel>
struct Raster {
    glm::ivec2 size{0};
    std::vector<Pixel> pixels;

    Raster() = default;
    explicit Raster(glm::ivec2 extent, Pixel fill = Pixel(0))
        : size(extent), pixels(static_cast<std::size_t>(extent.x) * extent.y, fill) {}

    [[nodiscard]] Pixel& at(int x, int y) { return pixels[static_cast<std::size_t>(y) * size.x + x]; }
    [[nodiscard]] const Pixel& at(int x, int y) const { return pixels[static_cast<std::size_t>(y) * size.x + x]; }
    bool operator==(const Raster&) const = default;
};

using Image = Raster<glm::u8vec4>;
using DeepImage = Raster<glm::u16vec4>;
using FloatImage = Raster<glm::vec4>;

/// An image file's pixels, at the file's own depth. Floats are linear, and may pass 1.
using TextureImage = std::variant<Image, DeepImage, FloatImage>;

[[nodiscard]] inline glm::vec4 to_float(glm::u8vec4 pixel) {
    return glm::vec4(pixel) / 255.0F;
}
[[nodiscard]] inline glm::vec4 to_float(glm::u16vec4 pixel) {
    return glm::vec4(pixel) / 65535.0F;
}
[[nodiscard]] inline glm::vec4 to_float(glm::vec4 pixel) {
    return pixel;
}

} // namespace shadelab
