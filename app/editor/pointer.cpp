#include "app/editor/pointer.hpp"

#include "app/ui/widgets.hpp"
#include "core/text/movement.hpp"
#include "core/text/nudge.hpp"
#include "core/text/tokens.hpp"

#include <algorithm>

namespace shadelab {
namespace {

using Kind = PointerDrag::Kind;

constexpr const char* menu_id = "editor menu";
constexpr float lines_per_notch = 3;
constexpr float pixels_per_nudge = 5;

/// What a drag of one kind selects at the pointer.
TextRange unit_at_pointer(const TextBuffer& buffer, const TextGrid& grid, Kind kind) {
    const ImVec2 pointer = ImGui::GetIO().MousePos;
    const TextPosition position = grid.position_near(buffer, pointer);
    if (kind == Kind::lines) return whole_line(buffer, position.line);
    if (kind == Kind::words) return word_around(buffer, grid.character_at(buffer, pointer).value_or(position));
    return {position, position};
}

/// Ctrl+click opens an include, or takes hold of a number.
bool press_with_ctrl(EditorPane& pane, const TextGrid& grid, EditorEvents& events) {
    const ImGuiIO& io = ImGui::GetIO();
    const std::optional<TextPosition> character = grid.character_at(pane.buffer, io.MousePos);
    if (!character) return false;
    if (directive_of(pane.buffer, character->line) == "include") {
        events.open_include_at_line = character->line + 1;
        return true;
    }
    const std::optional<TextRange> number = nudgeable_number(pane.buffer, *character);
    if (!number) return false;
    pane.buffer.close_undo_step();
    pane.select(Selection::at(number->end), Reveal::no);
    pane.state.drag = {
        .kind = Kind::number, .origin = *number, .literal = pane.buffer.text(*number), .fine = io.KeyShift};
    return true;
}

void press(EditorPane& pane, const TextGrid& grid) {
    const ImGuiIO& io = ImGui::GetIO();
    const int clicks = ImGui::GetMouseClickedCount(ImGuiMouseButton_Left);
    Kind kind = clicks == 2 ? Kind::words : Kind::characters;
    if (clicks > 2 || io.MousePos.x < grid.min.x - grid.cell.x) kind = Kind::lines;
    const TextPosition anchor = pane.state.selection.anchor;
    pane.state.drag = {kind, io.KeyShift ? TextRange{anchor, anchor} : unit_at_pointer(pane.buffer, grid, kind)};
}

/// Scrolls faster the farther the pointer is outside the text.
void scroll_toward_pointer(EditorState& state, const TextGrid& grid) {
    const ImGuiIO& io = ImGui::GetIO();
    const auto cells = [&](float ImVec2::*axis) {
        const float pointer = io.MousePos.*axis;
        const float outside = std::max(0.0F, pointer - grid.max.*axis) + std::min(0.0F, pointer - grid.min.*axis);
        return outside == 0 ? 0 : (std::copysign(10.0F, outside) + 15 * outside / grid.cell.*axis) * io.DeltaTime;
    };
    const float across = state.left_column > 0 ? cells(&ImVec2::x) : std::max(0.0F, cells(&ImVec2::x));
    state.left_column += across;
    state.top_line += cells(&ImVec2::y);
    if (across != 0 || cells(&ImVec2::y) != 0) request_frame(std::chrono::milliseconds(16));
}

void drag_selection(EditorPane& pane, const TextGrid& grid) {
    const TextRange origin = pane.state.drag.origin;
    const TextRange reached = unit_at_pointer(pane.buffer, grid, pane.state.drag.kind);
    pane.select(reached.begin < origin.begin ? Selection{origin.end, reached.begin}
                                             : Selection{origin.begin, std::max(reached.end, origin.end)},
                Reveal::no);
    if (ImGui::IsMouseDragging(ImGuiMouseButton_Left)) scroll_toward_pointer(pane.state, grid);
}

void drag_number(EditorPane& pane) {
    PointerDrag& drag = pane.state.drag;
    const float pixels = ImGui::GetMouseDragDelta(ImGuiMouseButton_Left).x;
    const auto steps = static_cast<int>(pixels / (pixels_per_nudge * pane.context.fonts.scale));
    const std::uint64_t revision = pane.buffer.revision();
    drag.origin =
        replace_number(pane.buffer, pane.state.selection, drag.origin, nudged(drag.literal, steps, drag.fine));
    if (pane.buffer.revision() != revision) request_frame(); // For what was drawn before this pane.
    ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
}

void turn_wheel(EditorState& state, EditorEvents& events) {
    const ImGuiIO& io = ImGui::GetIO();
    state.left_column -= io.MouseWheelH * 2 * lines_per_notch;
    if (io.KeyCtrl)
        events.zoom = io.MouseWheel;
    else if (io.KeyShift)
        state.left_column -= io.MouseWheel * 2 * lines_per_notch;
    else
        state.top_line -= io.MouseWheel * lines_per_notch;
}

bool names_a_value(const TextBuffer& buffer, const LineToken& token) {
    if (token.kind != TokenKind::name || !directive_of(buffer, token.range.begin.line).empty()) return false;
    const BuiltInSymbol* built_in = find_built_in_symbol(token.text);
    const bool called = buffer.line(token.range.end.line).substr(token.range.end.byte).starts_with('(');
    return !called &&
           (built_in == nullptr || built_in->kind == BuiltInKind::variable || built_in->kind == BuiltInKind::function);
}

/// A name with the variable that it is a member of: "light.color", not "color".
std::string qualified_name(const TextBuffer& buffer, TextRange name) {
    while (buffer.line(name.begin.line).substr(0, name.begin.byte).ends_with('.')) {
        const auto owner = token_at(buffer, {name.begin.line, name.begin.byte - 2});
        if (!owner || owner->kind != TokenKind::name) break;
        name.begin = owner->range.begin;
    }
    return buffer.text(name);
}

void open_menu(EditorPane& pane, const TextGrid& grid) {
    const ImVec2 pointer = ImGui::GetIO().MousePos;
    const TextPosition position = grid.position_near(pane.buffer, pointer);
    const TextRange selected = pane.state.selection.range();
    if (position < selected.begin || position > selected.end) pane.select(Selection::at(position), Reveal::no);

    pane.state.bar.focus = FindBar::Focus::text;
    pane.state.menu_name.reset();
    const std::optional<TextPosition> character = grid.character_at(pane.buffer, pointer);
    const std::optional<LineToken> token = character ? token_at(pane.buffer, *character) : std::nullopt;
    if (token && names_a_value(pane.buffer, *token))
        pane.state.menu_name = {qualified_name(pane.buffer, token->range), position.line + 1};
    ImGui::OpenPopup(menu_id);
}

} // namespace

void handle_pointer(EditorPane& pane, const TextGrid& grid, EditorEvents& events) {
    if (ImGui::IsItemHovered()) {
        if (ImGui::GetIO().MousePos.x >= grid.min.x) ImGui::SetMouseCursor(ImGuiMouseCursor_TextInput);
        turn_wheel(pane.state, events);
        if (ImGui::IsMouseClicked(ImGuiMouseButton_Right)) open_menu(pane, grid);
    }
    if (ImGui::IsItemActivated()) {
        pane.state.bar.focus = FindBar::Focus::text;
        if (!ImGui::GetIO().KeyCtrl || !press_with_ctrl(pane, grid, events)) press(pane, grid);
    }
    if (!ImGui::IsItemActive()) {
        if (pane.state.drag.kind == Kind::number) pane.buffer.close_undo_step();
        pane.state.drag = {};
    } else if (pane.state.drag.kind == Kind::number) {
        drag_number(pane);
    } else if (pane.state.drag.kind != Kind::none) {
        drag_selection(pane, grid);
    }
}

void draw_context_menu(EditorPane& pane, EditorEvents& events) {
    if (!ImGui::BeginPopup(menu_id)) return;
    if (const auto& name = pane.state.menu_name) {
        if (menu_item("Show value of " + name->name)) events.inspect = name;
        ImGui::Separator();
    }
    for (const EditorCommand& command : editor_commands())
        if (command.group == EditorCommand::Group::clipboard && menu_item(command.label, command.shortcuts[0]))
            pane.run(command);
    ImGui::EndPopup();
}

} // namespace shadelab
