#include "core/gl/depth_map.hpp"

#include <glad/gl.h>

#include <array>

namespace shadelab::gl {
namespace {

GLenum target_of(DepthShape shape) {
    constexpr std::array<GLenum, 3> targets{GL_TEXTURE_2D, GL_TEXTURE_2D_ARRAY, GL_TEXTURE_CUBE_MAP};
    return targets[static_cast<std::size_t>(shape)];
}

} // namespace

Handle make_depth_map(DepthShape shape, int side, int layers) {
    constexpr std::array<float, 4> far_plane{1, 1, 1, 1};
    constexpr std::array<GLint, 4> grey{GL_RED, GL_RED, GL_RED, GL_ONE};
    const GLenum target = target_of(shape);
    const bool is_cube = shape == DepthShape::cube;
    Handle map(Kind::texture);
    glBindTexture(target, map.name());
    if (shape == DepthShape::layers)
        glTexImage3D(target, 0, GL_DEPTH_COMPONENT24, side, side, layers, 0, GL_DEPTH_COMPONENT, GL_FLOAT, nullptr);
    else
        for (int face = 0; face < (is_cube ? 6 : 1); ++face)
            glTexImage2D(is_cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : target, 0, GL_DEPTH_COMPONENT24, side, side,
                         0, GL_DEPTH_COMPONENT, GL_FLOAT, nullptr);
    for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
        glTexParameteri(target, axis, is_cube ? GL_CLAMP_TO_EDGE : GL_CLAMP_TO_BORDER);
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, far_plane.data());
    glTexParameteriv(target, GL_TEXTURE_SWIZZLE_RGBA, grey.data());
    glTexParameteri(target, GL_TEXTURE_MAX_LEVEL, 0);
    glBindTexture(target, 0);
    return map;
}

void fill_depth_face(const Handle& cube, int face, int side, std::span<const float> depths) {
    glBindTexture(GL_TEXTURE_CUBE_MAP, cube.name());
    glTexSubImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 0, 0, side, side, GL_DEPTH_COMPONENT, GL_FLOAT,
                    depths.data());
}

void bind_depth_map(const Handle& map, DepthShape shape, bool compares, int unit) {
    const GLenum target = target_of(shape);
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(target, map.name());
    glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, compares ? GL_COMPARE_REF_TO_TEXTURE : GL_NONE);
    for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
        glTexParameteri(target, filter, compares ? GL_LINEAR : GL_NEAREST);
}

} // namespace shadelab::gl
