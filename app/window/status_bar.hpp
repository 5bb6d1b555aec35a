#pragma once

#include "app/editor/code_editor.hpp"
#include "app/live/render_thread.hpp"
#include "app/ui/panes.hpp"
#include "app/window/messages.hpp"
#include "app/workspace/loading.hpp"

namespace shadelab {

struct Status {
    const Loading* loading; ///< May be null.
    RenderThread::Activity drawing;
    std::string mesh_file;
    const Notice& notice;
    ViewResult view;
    float magnification;
    std::optional<CursorPosition> cursor;
    bool hot_reload;
    const Problems& problems;
};

enum class StatusEvent { none, cancel_loading, cancel_mesh };

[[nodiscard]] StatusEvent draw_status_bar(Box box, const Status& status);

} // namespace shadelab
