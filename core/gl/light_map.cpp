#include "core/gl/light_map.hpp"

#include <glad/gl.h>

namespace shadelab::gl {
namespace {

Handle start_map(GLenum target, GLint wrap_across) {
    Handle map(Kind::texture);
    glBindTexture(target, map.name());
    glTexParameteri(target, GL_TEXTURE_WRAP_S, wrap_across);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return map;
}

void set_levels(GLenum target, std::size_t count) {
    glTexParameteri(target, GL_TEXTURE_MAX_LEVEL, static_cast<GLint>(count) - 1);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, count > 1 ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
}

void fill(GLenum target, std::size_t level, glm::ivec2 size, const glm::vec4* pixels) {
    glTexImage2D(target, static_cast<GLint>(level), GL_RGBA32F, size.x, size.y, 0, GL_RGBA, GL_FLOAT, pixels);
}

} // namespace

Handle make_panorama_map(std::span<const FloatImage> levels) {
    Handle map = start_map(GL_TEXTURE_2D, GL_REPEAT);
    set_levels(GL_TEXTURE_2D, levels.size());
    for (std::size_t level = 0; level < levels.size(); ++level) {
        const glm::ivec2 size = levels[level].size;
        fill(GL_TEXTURE_2D, level, size, nullptr);
        for (int y = 0; y < size.y; ++y)
            glTexSubImage2D(GL_TEXTURE_2D, static_cast<GLint>(level), 0, size.y - 1 - y, size.x, 1, GL_RGBA, GL_FLOAT,
                            &levels[level].at(0, y));
    }
    return map;
}

Handle make_table_map(const FloatImage& table) {
    Handle map = start_map(GL_TEXTURE_2D, GL_CLAMP_TO_EDGE);
    set_levels(GL_TEXTURE_2D, 1);
    fill(GL_TEXTURE_2D, 0, table.size, table.pixels.data());
    return map;
}

Handle make_cube_map(std::span<const FloatImage> faces) {
    Handle map = start_map(GL_TEXTURE_CUBE_MAP, GL_CLAMP_TO_EDGE);
    for (std::size_t i = 0; i < faces.size(); ++i)
        fill(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i % 6, i / 6, faces[i].size, faces[i].pixels.data());
    if (faces.size() > 6) {
        set_levels(GL_TEXTURE_CUBE_MAP, faces.size() / 6);
    } else {
        glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    }
    return map;
}

} // namespace shadelab::gl
