#pragma once

#include "core/draw/shader_cache.hpp"
#include "core/scene/scene.hpp"

namespace shadelab {

// Whether the shaders heed a toggle by themselves, through the LAB_ macros. Those that do are not rewritten for it.
[[nodiscard]] bool follows_interpolation(const GlslProgram& program);
[[nodiscard]] bool follows_model(const GlslProgram& program);

/// `written` with the view's `rewrite` applied. What cannot be done is left undone, with a warning in the shader's
/// report or in `problems`.
[[nodiscard]] std::shared_ptr<const Shader> toggled_shader(ShaderCache& cache, std::shared_ptr<const Shader> written,
                                                           const View& view, Problems& problems);

/// The view's label, which names no rewrite that `shown` has failed at.
[[nodiscard]] std::string label_as_drawn(View view, const ShaderReport& shown);

} // namespace shadelab
