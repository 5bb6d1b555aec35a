#pragma once

#include "app/live/render_thread.hpp"
#include "app/window/messages.hpp"
#include "app/window/open_scene.hpp"

namespace shadelab {

struct ExportContext {
    OpenScene& current;
    Messages& messages;
    RenderThread& render_thread;
    const glm::ivec2& size_on_screen;
};

/// Asks for a size and a file, then writes a PNG as `shadelab render` would.
void export_picture(const ExportContext& context);

} // namespace shadelab
