#pragma once

#include "core/mesh/polygons.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <array>

namespace shadelab {

/// Three corners of a face, by their places in it.
using Triangle = std::array<std::uint32_t, 3>;

/// 0, 1 or 2 for the component of the largest size.
[[nodiscard]] inline int longest_axis(glm::dvec3 vector) {
    const glm::dvec3 size = glm::abs(vector);
    if (size.x > size.y && size.x > size.z) return 0;
    return size.y > size.z ? 1 : 2;
}

/// Points out of the face's front and is twice as long as its area. Right for concave faces too.
[[nodiscard]] inline glm::dvec3 area_vector(std::span<const Corner> face, std::span<const glm::dvec3> positions) {
    const glm::dvec3& origin = positions[face[0].position];
    glm::dvec3 sum = glm::cross(positions[face[1].position] - origin, positions[face[2].position] - origin);
    for (std::size_t i = 3; i < face.size(); ++i)
        sum += glm::cross(positions[face[i - 1].position] - origin, positions[face[i].position] - origin);
    return sum;
}

/// Replaces `triangles` with ones that cover the face, convex or not, and keep its winding. Those of a convex face all
/// end in the same corner, so that flat shading gives them one colour.
void triangulate(std::span<const Corner> face, std::span<const glm::dvec3> positions, std::vector<Triangle>& triangles);

} // namespace shadelab
