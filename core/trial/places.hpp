#pragma once

#include "core/trial/lineage.hpp"

// Where a hint points when only the picture has shown the fault.

namespace shadelab {

/// The last dot product.
[[nodiscard]] Expression where_lit(const GlslProgram& glsl);
/// The last assignment to gl_Position.
[[nodiscard]] Expression where_placed(const GlslProgram& glsl);

/// ". Nothing in the scene feeds a, b: set them...", to end a message with. Empty if every input is fed.
[[nodiscard]] std::string inputs_to_set(const PreparedView& view, bool moving_vertices);

} // namespace shadelab
