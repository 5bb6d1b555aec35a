#pragma once

#include "core/mesh/polygons.hpp"

namespace shadelab {

/// Exporters make a sheet two-sided by writing each face twice, once for each side, and the depth test cannot choose
/// between the two. For each face, whether it is one of those; empty if none is. Reads no normal and no UV.
[[nodiscard]] std::vector<bool> find_doubled_faces(const Polygons& polygons);

/// Gives those faces a copy of their material that is not drawn from behind.
void hide_backs(Polygons& polygons, const std::vector<bool>& faces);

} // namespace shadelab
