#include "app/window/work_area.hpp"

#include "app/panels/findings_overlay.hpp"
#include "app/panels/target.hpp"
#include "app/panels/views.hpp"

namespace shadelab {
namespace {

/// Returns whether the user wants the shaders to run again.
bool ask_before_drawing(Box box, std::string_view reason) {
    const float line = ImGui::GetFrameHeightWithSpacing();
    draw_caption(box.centre() - glm::vec2(0, line), {0.5F, 1}, reason, palette::warning);
    draw_caption(box.centre(), {0.5F, 1}, "Nothing is drawn until you say so. You can edit first.");
    ImGui::SetCursorScreenPos(im(box.centre() + glm::vec2(-scaled(50), scaled(10))));
    return lit_button("Draw (F5)", true, "Runs the shaders again.", scaled(100));
}

/// Cuts the room that it takes off the foot of `frame`.
void draw_hints(Box& frame, std::size_t view, const WorkArea& area, WorkAreaEvents& events) {
    OpenScene& current = area.current;
    EvidenceShow& evidence = area.panels.evidence;
    const IdScope id(view);
    if (evidence.is_on(view)) {
        if (draw_evidence_line(frame, caption_of(evidence.evidence()))) evidence.stop();
        return;
    }
    const std::vector<PostedHint> hints = current.hints.of_view(view);
    if (hints.empty()) return;
    const auto [action, posted] = area.panels.hint_cards[view].draw(frame, hints);
    if (action == HintAction::none) return;
    current.picked.view = view;
    if (action == HintAction::go_to_line) events.hint_place = posted.hint.place;
    if (action == HintAction::open_lesson) events.lesson = posted.hint.lesson;
    if (action == HintAction::dismiss) current.hints.dismiss(posted.key);
    if (action == HintAction::show_evidence)
        evidence.start(view, posted.hint.evidence, current.result.views[view].milliseconds);
    request_frame();
}

void draw_pictures(std::vector<Placement> places, bool lights_shown, const WorkArea& area, WorkAreaEvents& events) {
    OpenScene& current = area.current;
    const Scene& scene = current.scene();
    EvidenceShow& evidence = area.panels.evidence;
    const bool is_difference = effective_layout(scene) == Layout::difference;
    evidence.collect();
    std::optional<RenderResult> with_evidence;
    if (evidence.frame() && evidence.view() < std::min(current.result.views.size(), scene.views.size())) {
        with_evidence = current.result;
        with_evidence->views[evidence.view()].findings = {evidence.frame()->overlay};
        if (is_difference) places[0].view = evidence.view();
    }
    const RenderResult& result = with_evidence ? *with_evidence : current.result;
    draw_views(scene, result, places, current.picked.view, area.pictures, area.viewport.flipped || with_evidence);
    for (Placement& place : places) {
        const NameScope scope("view", place.view);
        ImGui::PushClipRect(im(place.frame.min), im(place.frame.max), true);
        const bool is_posed = evidence.frame() && evidence.is_on(place.view);
        if (lights_shown)
            draw_light_handles(is_posed ? evidence.frame()->scene : scene, place, area.panels.pointer.light(),
                               current.idle);
        draw_hints(place.frame, is_difference ? current.picked.view : place.view, area, events);
        if (place.view < result.views.size())
            draw_findings(scene, result.views[place.view].findings, place, current.picked.light);
        if (const std::vector<ViewPass>& passes = scene.views[place.view].passes;
            current.picked.pass && place.view == current.picked.view && current.picked.has_pass_among(passes.size()))
            draw_caption({place.frame.centre().x, place.frame.max.y - scaled(8)}, {0.5F, 1},
                         "Showing and editing the pass " + passes[current.picked.pass->index].name);
        ImGui::PopClipRect();
    }
}

void draw_viewport(Box box, const WorkArea& area, WorkAreaEvents& work_events) {
    if (area.current.scene().exercise && !area.current.held())
        draw_target(box, area.current.result.exercise, area.panels.magnifier.crop(), area.pictures);
    const Pane pane("views", box, Pane::Kind::bare);
    OpenScene& current = area.current;
    Panels& panels = area.panels;
    Scene& scene = current.scene();
    area.viewport.size = glm::max(glm::ivec2(box.size()), 1);
    if (current.held()) {
        if (ask_before_drawing(box, current.hold_reason)) current.hold_reason.clear();
        return;
    }

    const auto placed = [&] { return place_views(scene, box, panels.magnifier, area.viewport.flipped); };
    const bool lights_shown = area.settings.show_lights && panels.magnifier.factor == 1;
    const ViewPointer::Events events =
        panels.pointer.handle(box, placed(),
                              {scene, current.picked, panels.magnifier, current.idle, lights_shown,
                               panels.tools.shown == Tool::probe, current.result.reads_mouse});
    if (events.pressed) panels.editors.set_focused(false);
    if (events.pressed) panels.evidence.stop();
    if (events.probe) panels.tools.probe = events.probe;

    draw_pictures(placed(), lights_shown, area, work_events);
}

/// Returns the id of a file that the user wants on disk.
std::string draw_editors(Box box, Axis axis, Panels& panels, const Editors::Context& context, Settings& settings) {
    const bool two = settings.two_editors && panels.tools.shown == Tool::none; // The second gives way to a tool.
    Editors::Events events = panels.editors.draw(box, context, two ? &settings.split_editors : nullptr, axis);
    zoom_code(settings, events.zoom);
    if (events.inspect) panels.tools.show_variable({events.inspect->name, events.inspected_file, events.inspect->line});
    return std::move(events.save_as_file);
}

/// The probe makes room for a column a view, as far as there is any. The splitter can still be dragged.
std::pair<Box, Box> split_for_tool(Box box, Axis axis, Tools& tools, std::size_t views) {
    const std::size_t columns = tools.shown == Tool::probe && axis == Axis::x ? views : 0;
    if (std::exchange(tools.split_columns, columns) != columns)
        tools.split = std::clamp(1 - scaled(90 + 158 * static_cast<float>(columns)) / box.size().x, 0.2F, 0.5F);
    return split("tool", box, axis, tools.split, scaled(120));
}

} // namespace

WorkAreaEvents draw_work_area(Box box, const WorkArea& area) {
    OpenScene& current = area.current;
    Panels& panels = area.panels;
    Settings& settings = area.settings;
    WorkAreaEvents events;
    if (panels.show_notes && (!current.scene().notes.empty() || current.scene().exercise)) {
        const std::string& preset = current.workspace.preset();
        const Standing standing{current.result.exercise.verdict,
                                settings.solved_exercises.contains(current.exercise.name), current.exercise.tips_shown};
        events.notes = draw_notes(box, current.scene(), !preset.empty() && !is_on_disk(preset), standing);
    }

    const bool has_editor = settings.editor_place != EditorPlace::hidden;
    const bool has_tool = panels.tools.shown != Tool::none;
    if (!has_editor) panels.editors.set_focused(false);
    if (!has_editor && !has_tool) {
        draw_viewport(box, area, events);
        return events;
    }

    const bool below = settings.editor_place != EditorPlace::beside;
    const auto [views, rest] = split("work", box, below ? Axis::y : Axis::x,
                                     below ? settings.split_below : settings.split_beside, scaled(110));
    draw_viewport(views, area, events);
    const Axis axis = below ? Axis::x : Axis::y;
    const auto [editor, tool] = has_editor && has_tool
                                    ? split_for_tool(rest, axis, panels.tools, current.scene().views.size())
                                    : std::pair(rest, rest);
    if (has_editor)
        events.save_as_file = draw_editors(editor, axis, panels, editor_context(current, area.fonts), settings);
    if (has_tool)
        events.match_to_view = draw_tool_pane(tool, {panels.tools, current.scene(), current.result, current.picked});
    return events;
}

void zoom_code(Settings& settings, float steps) {
    settings.code_font_size = std::clamp(settings.code_font_size + steps, min_code_font_size, max_code_font_size);
}

} // namespace shadelab
