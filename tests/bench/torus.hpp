#pragma once

#include <string>

namespace shadelab::bench {

/// Writes a torus of at least so many triangles, with normals and UVs where the format has them. The path's extension
/// picks OBJ, binary PLY, binary STL or GLB.
void write_torus(const std::string& path, int triangles);

} // namespace shadelab::bench
