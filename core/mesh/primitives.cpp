#include "core/mesh/primitives.hpp"

#include <array>
#include <map>

namespace shadelab {

std::vector<std::uint32_t> primitive_indices(const Mesh& mesh, int size) {
    const auto corner = [&](std::size_t i, std::size_t step) { return mesh.indices[i - i % 3 + (i + step) % 3]; };
    // By position, since a seam of normals or UVs does not part two neighbours.
    const auto edge = [&](std::uint32_t from, std::uint32_t to) {
        const glm::vec3 a = mesh.positions[from];
        const glm::vec3 b = mesh.positions[to];
        return std::array{a.x, a.y, a.z, b.x, b.y, b.z};
    };
    std::map<std::array<float, 6>, std::uint32_t> far_corners;
    for (std::size_t i = 0; size == 6 && i < mesh.indices.size(); ++i)
        far_corners.emplace(edge(corner(i, 1), corner(i, 0)), corner(i, 2));

    std::vector<std::uint32_t> indices;
    for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
        const auto across = far_corners.find(edge(corner(i, 0), corner(i, 1)));
        if (size == 2) indices.insert(indices.end(), {corner(i, 0), corner(i, 1)});
        if (size == 4) indices.insert(indices.end(), {corner(i, 2), corner(i, 0), corner(i, 1), corner(i, 2)});
        if (size == 6)
            indices.insert(indices.end(), {corner(i, 0), across != far_corners.end() ? across->second : corner(i, 2)});
    }
    return indices;
}

} // namespace shadelab
