#pragma once

#include <glm/vec2.hpp>

#include <cstdint>

namespace shadelab {

/// A rectangle of pixels.
struct Rect {
    glm::ivec2 corner{0};
    glm::ivec2 size{0};

    [[nodiscard]] std::int64_t area() const { return static_cast<std::int64_t>(size.x) * size.y; }
    bool operator==(const Rect&) const = default;
};

} // namespace shadelab
