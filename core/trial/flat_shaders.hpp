#pragma once

#include "core/draw/prepared_view.hpp"
#include "core/trial/hint.hpp"

namespace shadelab {

/// For a shader that is written for flat shapes: it drops z, has no projection, or gives the whole mesh one normal.
[[nodiscard]] std::optional<Hint> find_flat_shader(const PreparedView& view);

/// One that makes up its normals may be written for a flat mesh.
[[nodiscard]] bool reads_normals(const ShaderReport& report);

} // namespace shadelab
