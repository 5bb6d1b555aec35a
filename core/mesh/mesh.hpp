#pragma once

#include "core/mesh/material.hpp"

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace shadelab {

enum class Normals {
    automatic, ///< The file's or the shape's own; where there are none, computed and split at sharp edges.
    smooth,    ///< Computed, one for each position.
    face,
};

struct MeshOptions {
    bool fit = true; ///< Move the box centre to the origin and the farthest vertex to distance 1.
    Normals normals = Normals::automatic;

    bool operator==(const MeshOptions&) const = default;
};

/// A run of triangles with one material.
struct MeshPart {
    std::uint32_t first_index = 0;
    std::uint32_t index_count = 0;
    MaterialSettings material;
};

/// In the file's own units, before any fit.
struct MeshMeasures {
    std::size_t triangles = 0;
    double area = 0;
    glm::dvec3 min{0}, max{0};
};

/// Indexed triangles, counter-clockwise from the front. There is a unit normal and a UV for each position.
struct Mesh {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<glm::vec2> uvs;
    std::vector<glm::vec3> colors; ///< Empty if the mesh has none.
    std::vector<std::uint32_t> indices;
    std::vector<MeshPart> parts; ///< At least one; together they cover `indices`.
    MeshMeasures measures;
    float radius = 1;                         ///< The largest distance of a position from the origin.
    bool linear_colors = false;               ///< Its format gives linear colours and sRGB colour maps, as glTF does.
    std::vector<std::string> embedded_images; ///< The image files that its own file holds, not yet decoded.
};

} // namespace shadelab
