#include "core/mesh/triangulate.hpp"

#include "core/os/glu.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <memory>

namespace shadelab {
namespace {

void make_fan(std::uint32_t corners, std::uint32_t hub, std::vector<Triangle>& triangles) {
    const auto after = [&](std::uint32_t corner) { return corner + 1 == corners ? 0 : corner + 1; };
    triangles.clear();
    for (std::uint32_t corner = after(hub); after(corner) != hub; corner = after(corner))
        triangles.push_back({corner, after(corner), hub});
}

/// A corner's place in the face's own plane.
struct FlatCorner {
    std::array<GLdouble, 3> point;
    std::uint32_t index;
};

std::vector<FlatCorner> flatten(std::span<const Corner> face, std::span<const glm::dvec3> positions,
                                glm::dvec3 normal) {
    // Dropping an axis, unlike a rotation, leaves points that were in line exactly in line.
    const int dropped = longest_axis(normal);
    const double mirror = normal[dropped] < 0 ? -1 : 1;
    std::vector<FlatCorner> flat(face.size());
    for (std::uint32_t i = 0; i < face.size(); ++i) {
        const glm::dvec3 offset = positions[face[i].position] - positions[face[0].position];
        flat[i] = {{offset[(dropped + 1) % 3] * mirror, offset[(dropped + 2) % 3], 0}, i};
    }
    return flat;
}

void collect_corner(const FlatCorner* corner, std::vector<std::uint32_t>* indices) {
    indices->push_back(corner->index);
}

/// Where edges touch or cross, the nearest corner stands in for the new vertex.
void choose_nearest(const GLdouble* /*point*/, void** corners, const GLfloat* weights, void** chosen) {
    *chosen = corners[0];
    for (int i = 1, best = 0; i < 4; ++i)
        if (corners[i] != nullptr && weights[i] > weights[best]) *chosen = corners[best = i];
}

/// Having this callback makes GLU give separate triangles instead of strips and fans.
void ignore_edge_flag(GLboolean /*on_boundary*/) {}

std::vector<std::uint32_t> tessellate(std::vector<FlatCorner> outline) {
    const std::unique_ptr<GLUtesselator, decltype(&gluDeleteTess)> owner(gluNewTess(), gluDeleteTess);
    GLUtesselator* tess = owner.get();
    using Callback = void (*)();
    gluTessCallback(tess, GLU_TESS_VERTEX_DATA, reinterpret_cast<Callback>(collect_corner));
    gluTessCallback(tess, GLU_TESS_COMBINE, reinterpret_cast<Callback>(choose_nearest));
    gluTessCallback(tess, GLU_TESS_EDGE_FLAG, reinterpret_cast<Callback>(ignore_edge_flag));
    gluTessNormal(tess, 0, 0, 1);

    std::vector<std::uint32_t> indices;
    gluTessBeginPolygon(tess, &indices);
    gluTessBeginContour(tess);
    for (FlatCorner& corner : outline)
        gluTessVertex(tess, corner.point.data(), &corner);
    gluTessEndContour(tess);
    gluTessEndPolygon(tess);
    return indices;
}

} // namespace

void triangulate(std::span<const Corner> face, std::span<const glm::dvec3> positions,
                 std::vector<Triangle>& triangles) {
    const auto corners = static_cast<std::uint32_t>(face.size());
    make_fan(corners, 2, triangles);
    if (corners == 3) return;

    const glm::dvec3 normal = area_vector(face, positions);
    const auto faces_forward = [&](const Triangle& triangle) {
        const std::array three{face[triangle[0]], face[triangle[1]], face[triangle[2]]};
        return glm::dot(area_vector(three, positions), normal) >= 0;
    };
    if (std::ranges::all_of(triangles, faces_forward)) return;
    if (corners == 4) return make_fan(corners, 3, triangles);

    const std::vector<std::uint32_t> indices = tessellate(flatten(face, positions, normal));
    if (indices.size() < 3) return;
    triangles.clear();
    for (std::size_t i = 0; i + 2 < indices.size(); i += 3)
        triangles.push_back({indices[i], indices[i + 1], indices[i + 2]});
}

} // namespace shadelab
