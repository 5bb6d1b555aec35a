#include "app/editor/scrolling.hpp"

#include "app/editor/text_view.hpp"

#include <algorithm>
#include <string>

namespace shadelab {
namespace {

constexpr float side_margin = 4; ///< Columns kept between the cursor and the sides.

/// One direction of scrolling, in lines or columns.
struct Extent {
    float shown;
    float total;

    [[nodiscard]] float limit() const { return std::max(0.0F, total - shown); }
};

Extent lines_of(const EditorPane& pane, const TextGrid& grid) {
    return {(grid.max.y - grid.min.y) / grid.cell.y, static_cast<float>(pane.buffer.line_count() + 1)};
}

/// Only the lines in view count, so that the cost does not grow with the file.
Extent columns_of(const EditorPane& pane, const TextGrid& grid) {
    const auto top = static_cast<int>(pane.state.top_line);
    int widest = 0;
    for (int line = top; line < std::min(top + pane.state.page_lines + 2, pane.buffer.line_count()); ++line)
        widest = std::max(widest, pane.buffer.column_of(pane.buffer.line_end(line)));
    return {(grid.max.x - grid.min.x) / grid.cell.x, static_cast<float>(widest) + side_margin};
}

/// The least scrolling that shows the cell at `place`, with a margin where there is room for one.
float scrolled_to(float scroll, int place, float shown, float margin) {
    margin = std::clamp(std::floor((shown - 1) / 2), 0.0F, margin);
    const auto cell = static_cast<float>(place);
    return std::min(std::max(scroll, cell + 1 + margin - shown), cell - margin);
}

void reveal_cursor(EditorPane& pane, const TextGrid& grid) {
    EditorState& state = pane.state;
    const TextPosition cursor = state.selection.cursor;
    const float lines = lines_of(pane, grid).shown;
    const float nearest = scrolled_to(state.top_line, cursor.line, lines, 1);
    const bool jumps = state.reveal == Reveal::centred && nearest != state.top_line;
    state.top_line = jumps ? std::round(static_cast<float>(cursor.line) - lines / 2 + 0.5F) : nearest;
    const float columns = (grid.max.x - grid.min.x) / grid.cell.x;
    state.left_column = scrolled_to(state.left_column, pane.buffer.column_of(cursor), columns, side_margin - 1);
    state.reveal = Reveal::no;
}

struct ScrollBar {
    ImVec2 min;
    ImVec2 max;
    float ImVec2::*axis;
    Extent extent;

    [[nodiscard]] bool needed() const { return extent.limit() > 0 && max.x > min.x && max.y > min.y; }
    [[nodiscard]] float length() const { return max.*axis - min.*axis; }
    [[nodiscard]] float thumb() const {
        return std::min(length(),
                        std::max(length() * extent.shown / extent.total, 2 * ImGui::GetStyle().ScrollbarSize));
    }
    [[nodiscard]] float pixels_per_step() const { return std::max(length() - thumb(), 1.0F) / extent.limit(); }
    [[nodiscard]] float thumb_start(float scroll) const { return min.*axis + scroll * pixels_per_step(); }
};

ScrollBar vertical_bar(const EditorPane& pane, const TextGrid& grid) {
    return {{grid.max.x - ImGui::GetStyle().ScrollbarSize, grid.min.y}, grid.max, &ImVec2::y, lines_of(pane, grid)};
}

ScrollBar horizontal_bar(const EditorPane& pane, const TextGrid& grid) {
    const float width = ImGui::GetStyle().ScrollbarSize;
    return {{grid.min.x, grid.max.y - width}, {grid.max.x - width, grid.max.y}, &ImVec2::x, columns_of(pane, grid)};
}

void drag_bar(const char* id, const ScrollBar& bar, float& scroll, float& grab_offset) {
    if (!bar.needed()) return;
    ImGui::SetCursorScreenPos(bar.min);
    ImGui::InvisibleButton(id, {bar.max.x - bar.min.x, bar.max.y - bar.min.y});
    if (!ImGui::IsItemActive()) return;
    const float pointer = ImGui::GetIO().MousePos.*bar.axis;
    if (ImGui::IsItemActivated()) {
        grab_offset = pointer - bar.thumb_start(scroll);
        if (grab_offset < 0 || grab_offset > bar.thumb()) grab_offset = bar.thumb() / 2;
    }
    scroll = (pointer - grab_offset - bar.min.*bar.axis) / bar.pixels_per_step();
}

void draw_thumb(const ScrollBar& bar, float scroll, float scale) {
    if (!bar.needed()) return;
    const float inset = std::round(2 * scale);
    ImVec2 min(bar.min.x + inset, bar.min.y + inset);
    ImVec2 max(bar.max.x - inset, bar.max.y - inset);
    min.*bar.axis = std::round(bar.thumb_start(scroll)) + inset;
    max.*bar.axis = std::round(bar.thumb_start(scroll) + bar.thumb()) - inset;
    const bool hovered = ImGui::IsMouseHoveringRect(bar.min, bar.max);
    ImGui::GetWindowDrawList()->AddRectFilled(min, max, hovered ? palette::faint_text : palette::control_hovered,
                                              ImGui::GetStyle().ScrollbarRounding);
}

} // namespace

TextGrid place_text(EditorPane& pane, ImVec2 min, ImVec2 max) {
    EditorState& state = pane.state;
    ImFont* font = pane.context.fonts.code;
    const ImVec2 cell = cell_size(*font);
    const auto digits = static_cast<float>(std::max<std::size_t>(2, std::to_string(pane.buffer.line_count()).size()));
    TextGrid grid{font, cell, {min.x + (digits + 3) * cell.x, min.y}, max, {}};

    state.page_lines = static_cast<int>(lines_of(pane, grid).shown);
    if (state.reveal != Reveal::no) reveal_cursor(pane, grid);
    state.top_line = std::clamp(state.top_line, 0.0F, lines_of(pane, grid).limit());
    state.left_column = std::clamp(state.left_column, 0.0F, columns_of(pane, grid).limit());

    const float padding = std::round(2 * pane.context.fonts.scale); // Room for the caret.
    grid.origin = {grid.min.x + padding - std::round(state.left_column * cell.x),
                   grid.min.y + padding - std::round(state.top_line * cell.y)};
    return grid;
}

void handle_scroll_bars(EditorPane& pane, const TextGrid& grid) {
    EditorState& state = pane.state;
    drag_bar("across", horizontal_bar(pane, grid), state.left_column, state.grab_offset);
    drag_bar("down", vertical_bar(pane, grid), state.top_line, state.grab_offset);
}

void draw_scroll_bars(const EditorPane& pane, const TextGrid& grid) {
    const float scale = pane.context.fonts.scale;
    const ScrollBar down = vertical_bar(pane, grid);
    draw_thumb(down, pane.state.top_line, scale);
    // The margin after the longest line is no reason to cover the last one.
    if (const ScrollBar across = horizontal_bar(pane, grid);
        across.extent.limit() > side_margin || pane.state.left_column > 0) {
        ImGui::GetWindowDrawList()->AddRectFilled(across.min, across.max, palette::background);
        draw_thumb(across, pane.state.left_column, scale);
    }
    if (!down.needed()) return;

    for (const auto& [problem, color] : remarks_of(pane.context)) {
        if (problem.line < 1) continue;
        const float y =
            std::round(down.min.y + down.length() * static_cast<float>(problem.line - 1) / down.extent.total);
        ImGui::GetWindowDrawList()->AddRectFilled({down.min.x + 2 * scale, y}, {down.max.x - 2 * scale, y + 3 * scale},
                                                  color);
    }
}

} // namespace shadelab
