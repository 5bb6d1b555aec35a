#pragma once

#include "core/base/problem.hpp"
#include "core/files/programs.hpp"
#include "core/scene/scene.hpp"

// Shadertoy's buffers become a view's passes.

namespace shadelab {

[[nodiscard]] bool is_shadertoy_export(std::string_view json);
/// The same for a file. False if it cannot be read.
[[nodiscard]] bool holds_shadertoy_export(const Path& path);

/// A scene that carries the export's code. What it cannot carry over is added to `warnings`. Throws `InputError`.
[[nodiscard]] Scene parse_shadertoy(std::string_view json, const Path& file, Problems& warnings);

/// Moves the shaders that are named like "buffer-a.glsl" out of `programs` and into the view's passes, if there is an
/// image shader beside them. Loose files do not tell what each channel holds, so iChannel0 gets A, iChannel1 B and so
/// on.
void take_loose_buffers(std::vector<ShaderSet>& programs, View& view, Problems* notes);

} // namespace shadelab
