#pragma once

#include "core/draw/shader_cache.hpp"
#include "core/scene/scene.hpp"

namespace shadelab {

/// Gives a view the rewritten shaders as files of its own, which the preset carries. The files that it had stay as
/// they are, so undoing the change to the view is all that it takes to go back.
void adopt_rewrite(ShaderStore& store, View& view, const ShaderReport& rewritten);

} // namespace shadelab
