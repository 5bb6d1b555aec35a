#include "app/window/side_column.hpp"

#include "app/panels/problems.hpp"

namespace shadelab {

SideColumnEvents draw_side_column(Box box, OpenScene& current, const Problems& problems, Pictures& pictures) {
    SideColumnEvents events;
    if (!problems.empty()) {
        const Box list = cut_end(box, Axis::y, std::min(problems_height(problems, box.size().x), box.size().y * 0.35F));
        cut_end(box, Axis::y, scaled(4));
        events.problem = draw_problems(list, problems);
    }

    const Pane pane("controls", box, Pane::Kind::panel);
    events.pressed = ImGui::IsWindowHovered() &&
                     (ImGui::IsMouseClicked(ImGuiMouseButton_Left) || ImGui::IsMouseClicked(ImGuiMouseButton_Right));
    Controls controls{current.scene(), current.workspace.saved_scene(), current.picked, current.result, current.idle,
                      pictures};
    for (const auto draw : {draw_view_controls, draw_parameter_controls, draw_light_controls, draw_material_controls,
                            draw_mesh_controls, draw_surroundings_controls, draw_time_controls, draw_shader_controls,
                            draw_pass_controls, draw_scene_controls})
        draw(controls);
    events.file_request = std::move(controls.file_request);
    events.shows_changes = controls.shows_changes;
    return events;
}

bool select_view_of(const Problem& problem, OpenScene& current) {
    const std::vector<ViewResult>& views = current.result.views;
    const auto uses_file = [&](const ViewResult& view) { return find_compiled(view, problem.file) != nullptr; };
    const auto has_it = [&](const ViewResult& view) { return view.stale && uses_file(view); };
    if (!uses_file(selected_result(current))) current.picked.pass.reset();
    if (!has_it(selected_result(current)) && std::ranges::any_of(views, has_it))
        current.picked.view = std::ranges::find_if(views, has_it) - views.begin();
    else if (!uses_file(selected_result(current)) && std::ranges::any_of(views, uses_file))
        current.picked.view = std::ranges::find_if(views, uses_file) - views.begin();
    keep_selection_valid(current);

    const std::vector<Document*> open = current.workspace.documents();
    return uses_file(selected_result(current)) || std::ranges::count(open, problem.file, &Document::id) > 0;
}

} // namespace shadelab
