#pragma once

#include "core/mesh/polygons.hpp"

namespace shadelab {

/// Exporters make a sheet two-sided by writing each face twice, once for each side, and the depth test cannot choose
/// between the two. This gives such faces a copy of their material that is not drawn from behind.
void hide_backs_of_doubled_faces(Polygons& polygons);

} // namespace shadelab
