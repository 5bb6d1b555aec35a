#include "app/editor/find_bar.hpp"

#include "app/editor/grid.hpp"
#include "app/ui/control_map.hpp"
#include "app/ui/gui.hpp"
#include "core/base/strings.hpp"
#include "core/text/editing.hpp"
#include "core/text/movement.hpp"

#include <SDL_keycode.h>
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>

namespace shadelab {
namespace {

using Mode = FindBar::Mode;
using Focus = FindBar::Focus;

/// Returns whether the query is a new one.
bool search(EditorPane& pane) {
    FindBar& bar = pane.state.bar;
    SearchQuery query{bar.query.text.text(), bar.match_case, bar.whole_word};
    const bool changed = query != bar.searched;
    if (changed || bar.searched_revision != pane.buffer.revision()) bar.matches = find_matches(pane.buffer, query);
    bar.searched = std::move(query);
    bar.searched_revision = pane.buffer.revision();
    return changed;
}

void show(EditorPane& pane, std::optional<TextRange> match) {
    if (match) pane.select(Selection::of(*match), Reveal::centred);
}

void focus_field(EditorPane& pane, Focus focus) {
    pane.state.bar.focus = focus;
    pane.target().selection = {{}, pane.target().buffer.end()};
}

void close_bar(FindBar& bar) {
    bar.mode = Mode::closed;
    bar.focus = Focus::text;
}

std::optional<std::size_t> selected_match(const EditorState& state) {
    const TextRange selected = state.selection.range();
    const auto match = std::ranges::lower_bound(state.bar.matches, selected.begin, {}, &TextRange::begin);
    if (match == state.bar.matches.end() || *match != selected) return std::nullopt;
    return match - state.bar.matches.begin();
}

void replace_one(EditorPane& pane) {
    search(pane);
    if (selected_match(pane.state))
        insert_text(pane.buffer, pane.state.selection, pane.state.bar.replacement.text.text());
    find_next(pane);
}

void replace_every(EditorPane& pane) {
    search(pane);
    replace_matches(pane.buffer, pane.state.selection, pane.state.bar.matches, pane.state.bar.replacement.text.text());
}

std::optional<int> parse_count(std::string_view text) {
    text = trim(text);
    unsigned value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc::invalid_argument || end != text.data() + text.size()) return std::nullopt;
    constexpr unsigned largest = std::numeric_limits<int>::max();
    return static_cast<int>(error == std::errc() ? std::min(value, largest) : largest);
}

void go_to_typed_line(EditorPane& pane) {
    const std::vector<std::string_view> parts = split(pane.state.bar.line.text.line(0), ':');
    const std::optional<int> line = parse_count(parts[0]);
    if (!line) return focus_field(pane, Focus::line);
    const int column = parts.size() > 1 ? parse_count(parts[1]).value_or(1) : 1;
    pane.select(Selection::at(after_characters(pane.buffer, *line - 1, column - 1)), Reveal::centred);
    close_bar(pane.state.bar);
}

void press_enter(EditorPane& pane, const Shortcut& pressed) {
    if (pane.state.bar.focus == Focus::line) return go_to_typed_line(pane);
    if (pressed.shift) return find_previous(pane);
    if (pane.state.bar.focus == Focus::query) return find_next(pane);
    pressed.ctrl ? replace_every(pane) : replace_one(pane);
}

/// Scrolls a field so that its cursor shows.
TextGrid place_field(BarField& field, ImFont& font) {
    const ImVec2 cell = cell_size(font);
    const ImVec2 min = ImGui::GetItemRectMin();
    const ImVec2 max = ImGui::GetItemRectMax();
    const float padding = ImGui::GetStyle().FramePadding.x;
    const int columns = std::max(1, static_cast<int>((max.x - min.x - 2 * padding) / cell.x));
    const int cursor = field.text.column_of(field.selection.cursor);
    field.first_column = std::min(field.first_column, std::max(0, field.text.column_of(field.text.end()) - columns));
    field.first_column = std::clamp(field.first_column, cursor - columns, cursor);
    return {
        &font,
        cell,
        min,
        max,
        {min.x + padding - static_cast<float>(field.first_column) * cell.x, std::floor((min.y + max.y - cell.y) / 2)}};
}

void point_in_field(EditorPane& pane, BarField& field, Focus focus, const TextGrid& grid) {
    if (ImGui::IsItemHovered()) ImGui::SetMouseCursor(ImGuiMouseCursor_TextInput);
    if (!ImGui::IsItemActive()) return;
    const TextPosition position = grid.position_near(field.text, {ImGui::GetIO().MousePos.x, grid.origin.y});
    if (ImGui::IsItemActivated()) {
        focus_field(pane, focus);
        if (!ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) field.selection = Selection::at(position);
    } else if (ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
        field.selection.cursor = position;
    }
}

void draw_field(EditorPane& pane, BarField& field, Focus focus, const std::string& hint, float width) {
    ImFont& font = *pane.context.fonts.code;
    ImGui::PushID(&field);
    ImGui::InvisibleButton("field", {width, std::max(ImGui::GetFrameHeight(), cell_size(font).y)});
    ImGui::PopID();
    const TextGrid grid = place_field(field, font);
    point_in_field(pane, field, focus, grid);

    const bool focused = pane.context.focused && pane.state.bar.focus == focus;
    const ImGuiStyle& style = ImGui::GetStyle();
    ImDrawList* canvas = ImGui::GetWindowDrawList();
    canvas->AddRectFilled(grid.min, grid.max, palette::background, style.FrameRounding);
    canvas->AddRect(grid.min, grid.max, focused ? palette::accent : palette::border, style.FrameRounding);
    canvas->PushClipRect({grid.min.x + 2, grid.min.y}, {grid.max.x - 2, grid.max.y}, true);
    const TextBuffer& text = field.text;
    const TextRange selected = field.selection.range();
    if (focused) grid.fill(0, text.column_of(selected.begin), text.column_of(selected.end), palette::accent_surface);
    const TextRange shown{text.at_column(0, field.first_column), text.at_column(0, grid.column_at(grid.max.x) + 1)};
    grid.write(text.text(shown), 0, text.column_of(shown.begin), palette::text);
    if (text.line(0).empty())
        write_text({grid.origin.x + 2, grid.min.y + style.FramePadding.y}, palette::faint_text, hint);
    if (focused) grid.draw_caret(grid.corner_of(text, field.selection.cursor), pane.context.fonts.scale);
    canvas->PopClipRect();
}

bool bar_button(const char* label, const char* help, bool on = false) {
    ImGui::SameLine();
    ImGui::PushStyleColor(ImGuiCol_Button, on ? palette::accent_surface : palette::control);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, on ? palette::accent_surface : palette::control_hovered);
    const bool pressed = ImGui::Button(label);
    name_item(label);
    ImGui::PopStyleColor(2);
    if (ImGui::IsItemHovered() && pointer_has_rested()) ImGui::SetTooltip("%s", help);
    if (pressed) request_frame();
    return pressed;
}

void draw_match_count(const EditorState& state) {
    const FindBar& bar = state.bar;
    if (bar.searched.text.empty()) return;
    const std::optional<std::size_t> index = selected_match(state);
    ImGui::SameLine();
    ImGui::PushStyleColor(ImGuiCol_Text, bar.matches.empty() ? palette::error : palette::dim_text);
    ImGui::TextUnformatted(bar.matches.empty() ? "No match"
                           : index             ? fmt::format("{} of {}", *index + 1, bar.matches.size()).c_str()
                                               : fmt::format("{} found", bar.matches.size()).c_str());
    ImGui::PopStyleColor();
}

void draw_search_rows(EditorPane& pane, float field_width) {
    FindBar& bar = pane.state.bar;
    draw_field(pane, bar.query, Focus::query, "Find", field_width);
    if (bar_button("Aa", "Tell upper case from lower.", bar.match_case)) bar.match_case = !bar.match_case;
    if (bar_button("Word", "Match whole words only.", bar.whole_word)) bar.whole_word = !bar.whole_word;
    if (bar_button("↑", "Select the previous match (Shift+Enter).")) find_previous(pane);
    if (bar_button("↓", "Select the next match (Enter).")) find_next(pane);
    if (bar_button("×", "Close this bar (Escape).")) close_bar(bar);
    draw_match_count(pane.state);
    if (bar.mode != Mode::replace) return;

    draw_field(pane, bar.replacement, Focus::replacement, "Replace with", field_width);
    if (bar_button("Replace", "Replace this match and select the next (Enter).")) replace_one(pane);
    if (bar_button("All", "Replace every match, as one undo step (Ctrl+Enter).")) replace_every(pane);
}

} // namespace

void open_bar(EditorPane& pane, Mode mode) {
    FindBar& bar = pane.state.bar;
    bar.mode = mode;
    if (mode == Mode::go_to_line) {
        bar.line = {};
        return focus_field(pane, Focus::line);
    }
    const TextRange selected = pane.state.selection.range();
    if (!pane.in_field() && !selected.empty() && selected.begin.line == selected.end.line)
        bar.query.text.replace_all(pane.buffer.text(selected));
    search(pane);
    focus_field(pane, Focus::query);
}

void find_next(EditorPane& pane) {
    if (pane.state.bar.query.text.line(0).empty()) open_bar(pane, Mode::find);
    search(pane);
    show(pane, match_after(pane.state.bar.matches, pane.state.selection.range().end));
}

void find_previous(EditorPane& pane) {
    if (pane.state.bar.query.text.line(0).empty()) open_bar(pane, Mode::find);
    search(pane);
    show(pane, match_before(pane.state.bar.matches, pane.state.selection.range().begin));
}

bool handle_bar_key(EditorPane& pane, const Shortcut& pressed) {
    FindBar& bar = pane.state.bar;
    if (bar.mode != Mode::closed && pressed.key == SDLK_ESCAPE)
        close_bar(bar);
    else if (pane.in_field() && pressed.key == SDLK_RETURN)
        press_enter(pane, pressed);
    else if (pane.in_field() && pressed.key == SDLK_TAB && bar.mode == Mode::replace)
        focus_field(pane, bar.focus == Focus::query ? Focus::replacement : Focus::query);
    else
        return false;
    return true;
}

void update_matches(EditorPane& pane) {
    const FindBar& bar = pane.state.bar;
    if ((bar.mode == Mode::find || bar.mode == Mode::replace) && search(pane) && pane.in_field())
        show(pane, match_after(bar.matches, pane.state.selection.range().begin));
}

void draw_bar(EditorPane& pane) {
    FindBar& bar = pane.state.bar;
    if (bar.mode == Mode::closed) return;
    const float scale = pane.context.fonts.scale;
    const float gap = std::round(4 * scale);
    const ImVec2 min = ImGui::GetCursorScreenPos();
    const float width = ImGui::GetContentRegionAvail().x;
    const float row = std::max(ImGui::GetFrameHeight(), cell_size(*pane.context.fonts.code).y) + gap;
    const float bottom = min.y + gap + row * (bar.mode == Mode::replace ? 2.0F : 1.0F);
    ImGui::GetWindowDrawList()->AddRectFilled(min, {min.x + width, bottom}, palette::panel);

    ImGui::SetCursorScreenPos({min.x + gap, min.y + gap});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {gap, gap});
    ImGui::BeginGroup();
    const float field_width = std::round(std::clamp(width - 265 * scale, 70 * scale, 300 * scale));
    if (bar.mode == Mode::go_to_line) {
        draw_field(pane, bar.line, Focus::line, fmt::format("Line, 1 to {}", pane.buffer.line_count()), field_width);
        if (bar_button("Go", "Go to this line, or line:column (Enter).")) go_to_typed_line(pane);
        if (bar_button("×", "Close this bar (Escape).")) close_bar(bar);
    } else {
        draw_search_rows(pane, field_width);
    }
    ImGui::EndGroup();
    ImGui::PopStyleVar();
    ImGui::SetCursorScreenPos({min.x, bottom});
}

} // namespace shadelab
