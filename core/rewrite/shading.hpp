#pragma once

#include "core/rewrite/flow.hpp"

// Moves the lighting from one stage to another. `flow` is the trace of `written`. Both throw `InputError` with the
// reason why they cannot.

namespace shadelab {

/// What is lost on the way goes into the result's `problems`, as a warning.
[[nodiscard]] GlslProgram lit_per_vertex(const GlslProgram& written, const Flow& flow,
                                         std::span<const ShaderInput> inputs);

[[nodiscard]] GlslProgram lit_per_fragment(const GlslProgram& written, const Flow& flow);

/// The inputs of the fragment stage that bring light, as opposed to directions for cosines of its own.
[[nodiscard]] std::vector<PortValue> lit_varyings(const Flow& flow);

} // namespace shadelab
