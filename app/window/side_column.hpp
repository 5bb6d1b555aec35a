#pragma once

#include "app/window/open_scene.hpp"

namespace shadelab {

struct SideColumnEvents {
    bool pressed = false; ///< On the controls.
    std::optional<FileRequest> file_request;
    bool shows_changes = false;
    std::optional<Problem> problem; ///< That was clicked.
};

/// The problems go under the controls, so that neither the text nor the views move when one comes or goes.
[[nodiscard]] SideColumnEvents draw_side_column(Box box, OpenScene& current, const Problems& problems,
                                                Pictures& pictures);

/// Selects a view that has the problem, if the selected one has not. Returns whether an editor can show its file.
[[nodiscard]] bool select_view_of(const Problem& problem, OpenScene& current);

} // namespace shadelab
