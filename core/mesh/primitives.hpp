#pragma once

#include "core/mesh/mesh.hpp"

namespace shadelab {

/// How many indices stand for each of the mesh's own, where a primitive has `size` vertices.
[[nodiscard]] constexpr std::uint32_t index_factor(int size) {
    return size == 4 ? 4 : size % 2 == 0 ? 2 : 1;
}

/// For a geometry shader, each triangle in turn as three lines (`size` 2), as three lines between their neighbours in
/// it (4), or with the far corners of the triangles across its edges (6). An open edge gets the triangle's own.
[[nodiscard]] std::vector<std::uint32_t> primitive_indices(const Mesh& mesh, int size);

} // namespace shadelab
