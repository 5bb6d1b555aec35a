#pragma once

#include "core/scene/scene.hpp"

// Changes to a view's list of passes. Each that adds one needs room for it.

namespace shadelab {

/// Adds a last pass that draws what the view draws.
void add_pass(View& view);

/// Moves what the view draws into a last pass, and gives the view a shader of its own that shows that picture.
void add_effect(View& view, ShaderStore& store);

} // namespace shadelab
