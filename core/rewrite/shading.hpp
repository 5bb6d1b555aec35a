#pragma once

#include "core/rewrite/flow.hpp"

// Moves the lighting from one stage to another. Both throw `InputError` with the reason why they cannot, and then leave
// the program in no state to be used.

namespace shadelab {

/// What is lost on the way goes into the program's `problems`, as a warning.
void light_per_vertex(GlslProgram& program, std::span<const ShaderInput> inputs);

void light_per_fragment(GlslProgram& program, std::span<const ShaderInput> inputs);

/// The inputs of the fragment stage that bring light, as opposed to directions for cosines of its own.
[[nodiscard]] std::vector<PortValue> lit_varyings(const Flow& flow);

} // namespace shadelab
