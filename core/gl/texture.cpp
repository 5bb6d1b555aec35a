#include "core/gl/texture.hpp"

#include <glad/gl.h>

#include <algorithm>
#include <array>

namespace shadelab::gl {
namespace {

template <class Pixel>
void upload_bottom_up(const Raster<Pixel>& image) {
    constexpr GLint format = sizeof(Pixel) == 4 ? GL_RGBA8 : sizeof(Pixel) == 8 ? GL_RGBA16 : GL_RGBA32F;
    constexpr GLenum type = sizeof(Pixel) == 4 ? GL_UNSIGNED_BYTE : sizeof(Pixel) == 8 ? GL_UNSIGNED_SHORT : GL_FLOAT;
    std::vector<Pixel> rows;
    rows.reserve(image.pixels.size());
    for (int y = image.size.y - 1; y >= 0; --y)
        rows.insert(rows.end(), &image.at(0, y), &image.at(0, y) + image.size.x);
    glTexImage2D(GL_TEXTURE_2D, 0, format, image.size.x, image.size.y, 0, GL_RGBA, type, rows.data());
}

} // namespace

Handle make_texture(const TextureImage& image) {
    Handle texture(Kind::texture);
    glBindTexture(GL_TEXTURE_2D, texture.name());
    std::visit([](const auto& raster) { upload_bottom_up(raster); }, image);
    glGenerateMipmap(GL_TEXTURE_2D);
    return texture;
}

Handle make_texture_row(std::span<const double> texels) {
    const std::vector<float> floats(texels.begin(), texels.end());
    Handle texture(Kind::texture);
    glBindTexture(GL_TEXTURE_2D, texture.name());
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16, static_cast<GLsizei>(texels.size() / 4), 1, 0, GL_RGBA, GL_FLOAT,
                 floats.data());
    return texture;
}

void show_as_grey(const Handle& texture, int channel) {
    const std::array<GLint, 4> swizzle{GL_RED + channel, GL_RED + channel, GL_RED + channel, GL_ONE};
    glBindTexture(GL_TEXTURE_2D, texture.name());
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, swizzle.data());
}

void bind_texture(const Handle& texture, int unit, Filter filter, Wrap wrap, std::optional<Wrap> wrap_v) {
    constexpr std::array<GLint, 3> filters{GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, GL_NEAREST};
    constexpr std::array<GLint, 3> wraps{GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE};
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, texture.name());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filters[static_cast<std::size_t>(filter)]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter == Filter::nearest ? GL_NEAREST : GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wraps[static_cast<std::size_t>(wrap)]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wraps[static_cast<std::size_t>(wrap_v.value_or(wrap))]);
}

void Picture::show(const Image& image, Filter filter) {
    if (!texture_) texture_ = Handle(Kind::texture);
    bind_texture(texture_, 0, filter, Wrap::clamp);
    if (std::exchange(size_, image.size) != image.size)
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size_.x, size_.y, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, size_.x, size_.y, GL_RGBA, GL_UNSIGNED_BYTE, image.pixels.data());
}

} // namespace shadelab::gl
