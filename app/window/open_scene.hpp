#pragma once

#include "app/panels/controls.hpp"
#include "app/panels/editors.hpp"
#include "app/panels/hint_board.hpp"

#include <functional>

namespace shadelab {

/// The exercise as it was opened or saved, so that no slider earns a tick.
struct OpenExercise {
    std::shared_ptr<const Scene> scene; ///< Null if the scene is no exercise.
    std::string name;                   ///< Under which progress is kept. May be empty.
    std::size_t tips_shown = 0;
};

/// The work that is open, what is selected in it, and what came of drawing it.
struct OpenScene {
    Workspace workspace;
    int opening = 0; ///< See `RenderJob`.
    Picked picked;
    RenderResult result;
    IdleControls idle;
    HintBoard hints;
    OpenExercise exercise;
    std::string hold_reason; ///< Why no shader runs until the user agrees. Empty if they do run.
    int driver_resets = 0;   ///< That the render thread has met with this scene.
    bool autoplay = false;   ///< Start the clock if the shaders turn out to read it.

    [[nodiscard]] Scene& scene() { return workspace.scene(); }
    [[nodiscard]] View& view() { return picked_view(scene(), picked); }
    [[nodiscard]] bool held() const { return !hold_reason.empty(); }
};

/// Makes a workspace the open one, with no question asked.
using ReplaceScene = std::function<void(Workspace)>;

[[nodiscard]] ViewResult selected_result(const OpenScene& current);
[[nodiscard]] Problems problems_of(const OpenScene& current);
[[nodiscard]] std::set<std::string> files_in_use(const OpenScene& current);
[[nodiscard]] Editors::Context editor_context(OpenScene& current, const Fonts& fonts);

/// Ignores the result of a scene that was open earlier. Prints the hints that are new.
void accept_result(OpenScene& current, RenderResult result);

/// Undo and reloads can take the selected view away.
void keep_selection_valid(OpenScene& current);

/// Until the next result comes, a pass that was moved keeps its own, so that its controls do not jump.
void match_passes_by_name(OpenScene& current);

} // namespace shadelab
