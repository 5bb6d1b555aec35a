#include "app/window/work_area.hpp"

#include "app/panels/findings_overlay.hpp"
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

void draw_viewport(Box box, const WorkArea& area) {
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
    if (events.probe) panels.tools.probe = events.probe;

    const std::vector<Placement> places = placed();
    draw_views(scene, current.result, places, current.picked.view, area.pictures, area.viewport.flipped);
    for (const Placement& place : places) {
        const NameScope scope("view", place.view);
        ImGui::PushClipRect(im(place.frame.min), im(place.frame.max), true);
        if (lights_shown) draw_light_handles(scene, place, panels.pointer.light(), current.idle);
        if (place.view < current.result.views.size())
            draw_findings(scene, current.result.views[place.view].findings, place, current.picked.light);
        ImGui::PopClipRect();
    }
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
    if (panels.show_notes && !current.scene().notes.empty()) {
        const std::string& preset = current.workspace.preset();
        events.notes = draw_notes(box, current.scene(), !preset.empty() && !is_on_disk(preset));
    }

    const bool has_editor = settings.editor_place != EditorPlace::hidden;
    const bool has_tool = panels.tools.shown != Tool::none;
    if (!has_editor) panels.editors.set_focused(false);
    if (!has_editor && !has_tool) {
        draw_viewport(box, area);
        return events;
    }

    const bool below = settings.editor_place != EditorPlace::beside;
    const auto [views, rest] = split("work", box, below ? Axis::y : Axis::x,
                                     below ? settings.split_below : settings.split_beside, scaled(110));
    draw_viewport(views, area);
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
