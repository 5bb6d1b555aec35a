#pragma once

#include "core/mesh/mesh.hpp"

#include <glm/mat4x4.hpp>

namespace shadelab {

/// The triangles of one part of a mesh, the farthest first.
struct SortedPart {
    std::size_t part = 0;
    std::vector<std::uint32_t> indices;
    float depth = 0; ///< The triangles' mean.
};

/// The order in which to blend these parts: the farthest first, and so within each.
[[nodiscard]] std::vector<SortedPart> far_to_near(const Mesh& mesh, const std::vector<std::size_t>& parts,
                                                  const glm::mat4& model_view);

} // namespace shadelab
