#pragma once

#include "core/readers/reading.hpp"

#include <glm/mat4x4.hpp>

namespace shadelab {

/// Faces of one material whose corners have one index for all the lists, as in glTF and Assimp.
struct Submesh {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals, colors; ///< Empty, or one for each position; so are the UVs.
    std::vector<glm::vec2> uvs;
    std::vector<std::uint32_t> indices;
    std::vector<std::uint32_t> face_sizes; ///< Empty if all are triangles.
    std::uint32_t material = 0;
};

/// Moves each vertex by its own matrix: the weighted sum of its joints'. A zero matrix leaves it where it is.
void apply_skin(Submesh& submesh, std::span<const glm::mat4> vertex_matrices);

/// Adds one instance. Its faces keep their fronts under a transform that mirrors.
void place(const Submesh& submesh, const glm::dmat4& transform, Polygons& polygons, Progress& progress);

} // namespace shadelab
