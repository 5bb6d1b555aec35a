#include "app/window/frame.hpp"

#include "app/window/exercising.hpp"
#include "app/window/menu_bar.hpp"
#include "app/window/rewrite_sheet.hpp"
#include "app/window/side_column.hpp"
#include "app/window/status_bar.hpp"

namespace shadelab {
namespace {

/// Call `ImGui::End` after it.
void begin_root_window() {
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(ImGui::GetIO().DisplaySize);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    ImGui::Begin("shadelab", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_MenuBar |
                     ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollWithMouse |
                     ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar(3);
}

struct Regions {
    Box work, side, status;
};

/// The controls keep their width when the window grows.
Regions divide_window(float& controls_width) {
    Box box{{0, ImGui::GetFrameHeight()}, vec(ImGui::GetIO().DisplaySize)};
    const Box status = cut_end(box, Axis::y, ImGui::GetTextLineHeight() + scaled(8));
    const float share_before = 1 - scaled(controls_width) / std::max(box.size().x, 1.0F);
    float share = share_before;
    const auto [work, side] = split("controls", box, Axis::x, share, scaled(290));
    if (share != share_before) controls_width = (1 - share) * box.size().x * 100 / scaled(100);
    return {work, side, status};
}

void show_problem(const Problem& problem, OpenScene& current, Editors& editors, EditorPlace& place,
                  const Fonts& fonts) {
    if (!select_view_of(problem, current)) return;
    if (place == EditorPlace::hidden) place = EditorPlace::below;
    editors.show(problem.file, problem.line, problem.column, editor_context(current, fonts));
}

} // namespace

void draw_frame(Lab& lab, Keys keys, const Problems& machine_problems) {
    OpenScene& current = lab.current;
    Editors& editors = lab.panels.editors;
    const Fonts& fonts = lab.window->gui().fonts();
    Dialogs& dialogs = lab.messages.dialogs;

    const bool dialog_has_keys = dialogs.any();
    for (const Keystroke& stroke : dialog_has_keys ? Keys() : keys)
        if (!run_shortcut(lab.commands, stroke.shortcut, editors.focused())) editors.handle(stroke, lab.editing());

    match_passes_by_name(current);
    begin_root_window();
    if (const auto chosen =
            draw_menu_bar({lab.commands, lab.settings.recent_files, lab.gallery, current.workspace.preset()}))
        lab.opener.open({*chosen});
    Problems problems = problems_of(current);
    merge(problems, machine_problems);
    const Regions regions = divide_window(lab.settings.controls_width);

    const SideColumnEvents side = draw_side_column(regions.side, current, problems, lab.pictures);
    if (side.pressed) editors.set_focused(false);
    if (side.file_request) lab.opener.browse_for(*side.file_request);
    if (side.shows_changes) show_what_changed(current, lab.messages, fonts);
    if (side.problem) show_problem(*side.problem, current, editors, lab.settings.editor_place, fonts);

    const WorkAreaEvents work =
        draw_work_area(regions.work, {current, lab.panels, lab.viewport, lab.settings, lab.pictures, fonts});
    if (work.notes == NotesEvent::previous) lab.opener.step_lesson(-1);
    if (work.notes == NotesEvent::next) lab.opener.step_lesson(1);
    if (work.notes == NotesEvent::close) lab.panels.show_notes = false;
    if (work.notes == NotesEvent::show_failed_trial) show_failed_trial(current);
    if (work.notes == NotesEvent::gallery)
        lab.open_gallery(current.scene().exercise ? Shelf::exercises : Shelf::lessons);
    if (work.hint_place) show_problem(*work.hint_place, current, editors, lab.settings.editor_place, fonts);
    if (!work.lesson.empty()) lab.opener.open({work.lesson});
    if (!work.save_as_file.empty()) save_as_file(lab.files(), work.save_as_file);
    if (work.match_to_view && !current.held())
        lab.matching = start_matching(lab.render_thread, current.workspace.snapshot(), current.picked.view,
                                      *work.match_to_view, lab.panels.tools.incidence);

    const Status status{.loading = lab.opener.loading(),
                        .drawing = lab.render_thread.activity(),
                        .mesh_file = current.scene().mesh.file,
                        .notice = lab.messages.notice,
                        .view = selected_result(current),
                        .magnification = lab.panels.magnifier.factor,
                        .cursor = editors.focused() ? editors.cursor(lab.editing()) : std::nullopt,
                        .hot_reload = lab.settings.hot_reload,
                        .problems = problems};
    const StatusEvent cancelled = draw_status_bar(regions.status, status);
    if (cancelled == StatusEvent::cancel_loading) lab.opener.cancel();
    if (cancelled == StatusEvent::cancel_mesh) current.scene().mesh.file.clear();

    dialogs.draw(dialog_has_keys ? keys : Keys());
    ImGui::End();
}

} // namespace shadelab
