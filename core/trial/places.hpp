#pragma once

#include "core/trial/hint.hpp"
#include "core/trial/lineage.hpp"

// Where a hint points when only the picture has shown the fault.

namespace shadelab {

/// The last dot product.
[[nodiscard]] Expression where_lit(const GlslProgram& glsl);
/// The last assignment to gl_Position.
[[nodiscard]] Expression where_placed(const GlslProgram& glsl);
/// An "unfed" hint at the input's declaration.
[[nodiscard]] Hint hint_about(const GlslProgram& glsl, std::string_view input, std::string message);

/// ". Nothing in the scene feeds a, b: set them...", to end a message with. Empty if every input is fed.
[[nodiscard]] std::string inputs_to_set(const PreparedView& view, bool moving_vertices);

} // namespace shadelab
