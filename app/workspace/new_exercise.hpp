#pragma once

#include "core/draw/shader_cache.hpp"
#include "core/scene/scene.hpp"

namespace shadelab {

/// Makes view `index`, which `report` is of, the scene's one view, and a copy of it the solution. The preset carries
/// both sets of shaders, so that cutting the task out of the starting ones harms no file.
void make_exercise(Scene& scene, std::size_t index, const ShaderReport& report);

} // namespace shadelab
