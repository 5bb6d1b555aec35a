#pragma once

#include "core/glsl/glsl_program.hpp"
#include "core/scene/scene.hpp"

namespace shadelab {

/// `view`, which runs `program`, with copies of its files that `sources` carries in `folder`.
[[nodiscard]] View carry_copy(View view, const GlslProgram& program, const Path& folder, ShaderStore& sources);

/// Adds a copy of view `index` that runs copies of the files in `program`, so that later edits pass it by.
/// The scene has room for another view.
void pin_view(Scene& scene, std::size_t index, const GlslProgram& program, std::span<const GlslProgram> passes = {});

/// Drops the copies of pinned views that are gone.
void drop_unused_pins(Scene& scene);

} // namespace shadelab
