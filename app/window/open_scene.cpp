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
    // Before they have loaded, or a change in the meantime would be missed.
    for (const auto named_in : {mesh_files, shader_files})
        for (const std::string& id : named_in(current.workspace.scene()))
            if (is_on_disk(id)) files.insert(host_of(id));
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

void match_passes_by_name(OpenScene& current) {
    const std::vector<View>& views = current.scene().views;
    for (std::size_t view = 0; view < std::min(views.size(), current.result.views.size()); ++view) {
        std::vector<ViewResult>& results = current.result.views[view].passes;
        for (std::size_t i = 0; i < std::min(views[view].passes.size(), results.size()); ++i)
            if (const auto own = std::ranges::find(results, views[view].passes[i].name, &ViewResult::pass_name);
                own != results.end() && own->pass_name != results[i].pass_name)
                std::swap(*own, results[i]);
    }
}

void keep_selection_valid(OpenScene& current) {
    current.picked.view = std::min(current.picked.view, current.scene().views.size() - 1);
    if (!current.picked.has_pass_among(current.scene().views[current.picked.view].passes.size()))
        current.picked.pass.reset();
}

} // namespace shadelab
