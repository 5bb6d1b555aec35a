#include "app/window/open_scene.hpp"

#include "core/files/display.hpp"
#include "core/files/host_file.hpp"
#include "core/scene/view_state.hpp"

#include <fmt/core.h>

namespace shadelab {

ViewResult selected_result(const OpenScene& current) {
    return picked_result(current.result, current.picked);
}

Problems problems_of(const OpenScene& current) {
    Problems problems = current.workspace.problems();
    for (const Document* document : current.workspace.documents())
        if (document->has_conflict())
            problems.push_back(warning(document->id(), "another program changed it; choose a version in its tab"));
    merge(problems, current.result.problems);
    return problems;
}

std::set<std::string> files_in_use(const OpenScene& current) {
    std::set<std::string> files = current.workspace.files();
    // Before it has loaded, or a change in the meantime would be missed.
    for (const std::string& mesh : mesh_files(current.workspace.scene()))
        if (is_on_disk(mesh)) files.insert(mesh);
    for (const std::string& id : current.result.files)
        files.insert(host_of(id));
    return files;
}

Editors::Context editor_context(OpenScene& current, const Fonts& fonts) {
    return {current.workspace,       current.view(), selected_result(current),
            current.result.problems, fonts,          current.hints.places()};
}

void accept_result(OpenScene& current, RenderResult result) {
    if (result.opening != current.opening) return;
    current.result = std::move(result);
    if (const std::optional<PlacedCamera>& camera = current.result.camera;
        camera && camera->asked == current.scene().camera && camera->mesh == resolve_view(current.scene(), 0).mesh) {
        current.scene().camera = camera->placed;
        current.workspace.history().place_camera(camera->placed);
    }
    current.idle.update(current.result);
    for (Hint& hint : current.hints.update(current.result)) {
        hint.place.file = display_path(hint.place.file);
        fmt::print(stderr, "{}\n", to_string(hint));
    }
    if (current.autoplay && current.result.reads_time) {
        current.scene().animation.playing = true;
        current.autoplay = false;
    }
}

void keep_selection_valid(OpenScene& current) {
    current.picked.view = std::min(current.picked.view, current.scene().views.size() - 1);
    if (!current.picked.has_pass_among(current.scene().views[current.picked.view].passes.size()))
        current.picked.pass.reset();
}

} // namespace shadelab
