#pragma once

#include "app/panels/idle_controls.hpp"
#include "app/ui/picture.hpp"
#include "app/ui/rows.hpp"
#include "core/scene/open.hpp"

#include <functional>

// The sections of the pane at the right. Each edits the scene in place.

namespace shadelab {

/// A file that a control wants from the user. The answer comes frames later, so `apply` must not hold references.
struct FileRequest {
    std::string title;
    std::vector<FileKind> kinds;
    std::function<void(Scene&, View&, const std::string& path)> apply;
};

/// What the user has picked out in the window. None of it is saved.
struct Picked {
    std::size_t view = 0;
    std::size_t light = 0;
    bool back_side = false;
    bool material_for_view = false; ///< Edits go to the view and leave the scene's alone.
    bool mesh_for_view = false;
    std::optional<PickedPass> pass;

    [[nodiscard]] bool has_pass_among(std::size_t passes) const {
        return pass && pass->view == view && pass->index < passes;
    }
};

/// The picked view, or its picked pass.
[[nodiscard]] View& picked_view(Scene& scene, const Picked& picked);
[[nodiscard]] View picked_view(const Scene& scene, const Picked& picked);
[[nodiscard]] ViewResult picked_result(const RenderResult& result, const Picked& picked);

struct Controls {
    Scene& scene;
    const Scene& saved; ///< What the reset buttons go back to.
    Picked& picked;
    const RenderResult& result;
    const IdleControls& idle;
    Pictures& pictures;
    std::optional<FileRequest> file_request;
    bool shows_changes = false; ///< "Show what changed" was clicked.

    [[nodiscard]] View& view() const { return picked_view(scene, picked); }
    [[nodiscard]] View saved_view() const { return picked_view(saved, picked); }
    [[nodiscard]] ViewResult view_result() const { return picked_result(result, picked); }
};

void draw_view_controls(Controls& controls);
void draw_parameter_controls(Controls& controls);
void draw_light_controls(Controls& controls);
void draw_material_controls(Controls& controls);
void draw_surroundings_controls(Controls& controls);
void draw_mesh_controls(Controls& controls);
void draw_time_controls(Controls& controls);
void draw_shader_controls(Controls& controls);
void draw_pass_controls(Controls& controls);
void draw_scene_controls(Controls& controls);

/// A thumbnail and a list of the built-in textures. Returns the name that was chosen; `from_file` is the request that
/// its "File" entry makes.
[[nodiscard]] std::optional<std::string> texture_picker(Controls& controls, const std::string& current, const Row& row,
                                                        bool may_be_empty, decltype(FileRequest::apply) from_file);

} // namespace shadelab
