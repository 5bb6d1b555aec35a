#pragma once

#include "app/panels/gallery.hpp"
#include "app/window/opening.hpp"

namespace shadelab {

/// The gallery, which opens the lesson that is clicked. The open one is marked.
[[nodiscard]] Dialog lessons_dialog(Gallery& gallery, const Workspace& workspace, Opener& opener, RenderThread& thread,
                                    Pictures& pictures);

} // namespace shadelab
