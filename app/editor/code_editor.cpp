#include "app/editor/code_editor.hpp"

#include "app/editor/completion.hpp"
#include "app/editor/find_bar.hpp"
#include "app/editor/hover.hpp"
#include "app/editor/keyboard.hpp"
#include "app/editor/pane.hpp"
#include "app/editor/pointer.hpp"
#include "app/editor/scrolling.hpp"
#include "app/editor/text_view.hpp"
#include "app/ui/control_map.hpp"
#include "core/text/line.hpp"
#include "core/text/movement.hpp"
#include "core/text/tokens.hpp"

namespace shadelab {
namespace {

/// Runs one call on an editor. Changes made before it came from outside; those made during it are the editor's own.
template <class Action>
void with_pane(EditorState& state, TextBuffer& buffer, const EditorContext& context, Action action) {
    catch_up(state, buffer);
    EditorPane pane{state, buffer, context};
    action(pane);
    update_matches(pane);
    state.revision = buffer.revision();
}

TextPosition cursor_now(const EditorState& state, const TextBuffer& buffer) {
    const std::uint64_t seen = state.identity == buffer.identity() ? state.revision : buffer.revision();
    return buffer.carried_since(seen, state.selection).cursor;
}

void draw_text_area(EditorPane& pane, EditorEvents& events) {
    const ImVec2 min = ImGui::GetCursorScreenPos();
    const ImVec2 room = ImGui::GetContentRegionAvail();
    const ImVec2 size(std::max(room.x, 1.0F), std::max(room.y, 1.0F));
    const ImVec2 max(min.x + size.x, min.y + size.y);

    // The pointer acts on the text where the user saw it, and what it does shows in this same frame.
    const TextGrid seen = place_text(pane, min, max);
    const bool on_list = handle_completion_pointer(pane, seen);
    if (!on_list) handle_scroll_bars(pane, seen);
    ImGui::SetCursorScreenPos(min);
    ImGui::InvisibleButton("text", size);
    name_item("text");
    const bool hovered = !on_list && ImGui::IsItemHovered() && !ImGui::IsItemActive();
    if (!on_list) handle_pointer(pane, seen, events);
    draw_context_menu(pane, events);
    update_matches(pane);

    const TextGrid grid = place_text(pane, min, max);
    name_region("first character", grid.origin, {grid.x_of(1), grid.y_of(1)});
    draw_text(pane, grid, min.x);
    if (hovered) draw_hover_help(pane, grid);
    draw_scroll_bars(pane, grid);
    draw_completion(pane, grid);
}

} // namespace

CodeEditor::CodeEditor() : state_(std::make_unique<EditorState>()) {}
CodeEditor::~CodeEditor() = default;
CodeEditor::CodeEditor(CodeEditor&&) noexcept = default;
CodeEditor& CodeEditor::operator=(CodeEditor&&) noexcept = default;

EditorEvents CodeEditor::draw(TextBuffer& buffer, const EditorContext& context) {
    EditorEvents events;
    ImGui::PushID(state_.get());
    constexpr ImGuiWindowFlags flags =
        ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBackground;
    if (ImGui::BeginChild("editor", {0, 0}, 0, flags)) {
        events.clicked =
            ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) &&
            (ImGui::IsMouseClicked(ImGuiMouseButton_Left) || ImGui::IsMouseClicked(ImGuiMouseButton_Right));
        with_pane(*state_, buffer, context, [&](EditorPane& pane) {
            if (!context.focused) pane.state.completion = {};
            update_matches(pane);
            draw_bar(pane);
            draw_text_area(pane, events);
        });
    }
    ImGui::EndChild();
    ImGui::PopID();
    return events;
}

void CodeEditor::handle(const Keystroke& stroke, TextBuffer& buffer, const EditorContext& context) {
    with_pane(*state_, buffer, context, [&](EditorPane& pane) { handle_keystroke(pane, stroke); });
}

void CodeEditor::run(const EditorCommand& command, TextBuffer& buffer, const EditorContext& context) {
    with_pane(*state_, buffer, context, [&](EditorPane& pane) { pane.run(command); });
}

void CodeEditor::go_to(const TextBuffer& buffer, int line, int column) {
    catch_up(*state_, buffer);
    state_->selection = Selection::at(after_characters(buffer, line - 1, column - 1));
    state_->reveal = Reveal::centred;
    state_->goal_column.reset();
    state_->completion = {};
    state_->bar.focus = FindBar::Focus::text;
}

CursorPosition CodeEditor::cursor_position(const TextBuffer& buffer) const {
    const TextPosition cursor = cursor_now(*state_, buffer);
    return {cursor.line + 1, character_count(buffer.line(cursor.line).substr(0, cursor.byte)) + 1};
}

std::string CodeEditor::word_at_cursor(const TextBuffer& buffer) const {
    const std::optional<LineToken> name = token_touching(buffer, cursor_now(*state_, buffer), TokenKind::name);
    return name ? std::string(name->text) : std::string();
}

} // namespace shadelab
