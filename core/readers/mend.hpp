#pragma once

#include "core/readers/reading.hpp"

#include <cmath>

// Exporters make the same slips in every format.

namespace shadelab {

/// Far enough inside the range of a float to leave room for transforms.
inline constexpr double largest_coordinate = 1e30;

/// False for NaN too.
[[nodiscard]] inline bool in_range(glm::dvec3 vector) {
    return std::abs(vector.x) <= largest_coordinate && std::abs(vector.y) <= largest_coordinate &&
           std::abs(vector.z) <= largest_coordinate;
}

/// Leaves out faces with a vertex that is not finite, and brings normals, UVs, colours and materials into range.
void mend_exported_mesh(Reading& reading);

/// Reads what exporters write for "not set" as that. For the Phong materials of OBJ, FBX, COLLADA and 3DS.
void mend_phong_material(MaterialSettings& settings);

/// Gives each face a colour of its own, and so positions of its own.
void paint_faces(Polygons& polygons, std::span<const glm::vec3> colors);

} // namespace shadelab
