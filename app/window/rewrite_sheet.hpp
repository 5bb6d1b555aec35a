#pragma once

#include "app/window/messages.hpp"
#include "app/window/open_scene.hpp"

// Both are for a selected view that `is_rewritten`.

namespace shadelab {

/// Opens a dialog with the difference between the user's shaders and the rewritten ones.
void show_what_changed(OpenScene& current, Messages& messages, const Fonts& fonts);

void adopt_rewritten(OpenScene& current, Messages& messages);

} // namespace shadelab
