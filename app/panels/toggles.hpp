#pragma once

#include "app/panels/controls.hpp"

// The two toggles. Shaders that test the LAB_ macros follow the view's keys, and any others are rewritten.

namespace shadelab {

void draw_toggles(Controls& controls);

[[nodiscard]] bool can_flip_shading(const View& view, const ViewResult& result);
[[nodiscard]] bool can_flip_highlight(const View& view, const ViewResult& result);
void flip_shading(View& view, const ViewResult& result);
void flip_highlight(View& view, const ViewResult& result);

/// Whether the view's choice of a model reaches its shaders.
[[nodiscard]] bool heeds_model(const View& view, const ViewResult& result);

/// Whether the picture comes of shaders that the toggles have changed.
[[nodiscard]] bool is_rewritten(const ViewResult& result);

} // namespace shadelab
