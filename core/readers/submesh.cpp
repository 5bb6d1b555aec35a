#include "core/readers/submesh.hpp"

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <functional>

namespace shadelab {
namespace {

bool mirrors(const glm::dmat3& matrix) {
    return glm::determinant(matrix) < 0;
}

/// The inverse transpose but for its size. It exists for a matrix that flattens, too.
glm::dmat3 normal_matrix(const glm::dmat3& m) {
    const glm::dmat3 cofactors(glm::cross(m[1], m[2]), glm::cross(m[2], m[0]), glm::cross(m[0], m[1]));
    const double size = std::max({glm::length(cofactors[0]), glm::length(cofactors[1]), glm::length(cofactors[2])});
    return cofactors / (mirrors(m) ? -size : size);
}

/// Appends what `convert` makes of `more`, and returns where that starts: `no_index` if there is none.
template <class Value, class Source>
std::uint32_t append(std::vector<Value>& list, const std::vector<Source>& more, std::size_t room, const auto& convert) {
    if (more.empty()) return no_index;
    if (list.empty()) list.reserve(room);
    const auto first = static_cast<std::uint32_t>(list.size());
    for (const Source& value : more)
        list.push_back(convert(value));
    return first;
}

} // namespace

void apply_skin(Submesh& submesh, std::span<const glm::mat4> vertex_matrices) {
    for (std::size_t i = 0; i < submesh.positions.size(); ++i) {
        const glm::mat4& matrix = vertex_matrices[i];
        if (matrix[3].w == 0) continue;
        // The division makes up for weights whose sum is not 1.
        submesh.positions[i] = matrix * glm::vec4(submesh.positions[i], 1) / matrix[3].w;
        if (!submesh.normals.empty()) submesh.normals[i] = normal_matrix(glm::mat3(matrix)) * submesh.normals[i];
    }
}

void place(const Submesh& submesh, const glm::dmat4& transform, Polygons& polygons, Progress& progress) {
    const std::size_t room = polygons.positions.capacity();
    const glm::dmat3 linear(transform);
    const glm::dvec3 offset(transform[3]);
    const glm::mat3 for_normals = normal_matrix(linear);
    if (!submesh.colors.empty()) polygons.colors.resize(polygons.positions.size(), glm::vec3(1));
    append(polygons.colors, submesh.colors, room, std::identity());
    const Corner first{
        append(polygons.positions, submesh.positions, room, [&](glm::dvec3 p) { return linear * p + offset; }),
        append(polygons.uvs, submesh.uvs, room, std::identity()),
        append(polygons.normals, submesh.normals, room, [&](glm::vec3 n) { return for_normals * n; })};

    polygons.use_material(submesh.material);
    const bool is_mirrored = mirrors(linear);
    const auto from = [](std::uint32_t start, std::uint32_t index) {
        return start == no_index ? start : start + index;
    };
    for (std::size_t at = 0, face = 0; at < submesh.indices.size(); ++face) {
        check_for_cancel(progress, polygons.face_count());
        const std::size_t size = submesh.face_sizes.empty() ? 3 : submesh.face_sizes[face];
        for (std::size_t i = 0; i < size; ++i) {
            const std::uint32_t index = submesh.indices[at + (is_mirrored ? size - 1 - i : i)];
            polygons.corners.push_back({first.position + index, from(first.uv, index), from(first.normal, index)});
        }
        polygons.end_face();
        at += size;
    }
}

} // namespace shadelab
