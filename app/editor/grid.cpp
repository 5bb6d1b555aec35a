#include "app/editor/grid.hpp"

#include "app/ui/gui.hpp"
#include "core/text/line.hpp"
#include "core/text/movement.hpp"

#include <utf8.h>

#include <algorithm>

namespace shadelab {

ImVec2 cell_size(ImFont& font) {
    return {std::round(advance_of(font, '0')), std::round(font_height(font) * 1.06F)};
}

ImVec2 TextGrid::corner_of(const TextBuffer& buffer, TextPosition position) const {
    return {x_of(buffer.column_of(position)), y_of(position.line)};
}

TextPosition TextGrid::position_near(const TextBuffer& buffer, ImVec2 point) const {
    const TextPosition before = on_line(buffer, line_at(point.y), column_at(point.x));
    if (before.line != line_at(point.y) || before == buffer.line_end(before.line)) return before;
    const TextPosition after = character_after(buffer, before);
    return point.x * 2 < corner_of(buffer, before).x + corner_of(buffer, after).x ? before : after;
}

std::optional<TextPosition> TextGrid::character_at(const TextBuffer& buffer, ImVec2 point) const {
    const int line = line_at(point.y);
    if (line < 0 || line >= buffer.line_count() || point.x < std::max(min.x, origin.x)) return std::nullopt;
    const TextPosition position = buffer.at_column(line, column_at(point.x));
    return position == buffer.line_end(line) ? std::nullopt : std::optional(position);
}

int TextGrid::write(std::string_view text, int line, int column, ImU32 color) const {
    request_glyphs(text);
    ImDrawList* list = ImGui::GetWindowDrawList();
    const float y = y_of(line) + std::floor((cell.y - font_height(*font)) / 2);
    for (int byte = 0; byte < length_of(text);) {
        const int end = next_character(text, byte);
        const std::string_view bytes = text.substr(byte, end - byte);
        const bool valid = utf8::is_valid(bytes.begin(), bytes.end());
        char32_t character = valid ? utf8::unchecked::peek_next(bytes.begin()) : U'\uFFFD';
        if (character > 0xFFFF) character = U'\uFFFD';
        if (character != ' ' && character != '\t')
            font->RenderChar(list, font_height(*font), {x_of(column), y}, color, static_cast<ImWchar>(character));
        column = column_after(bytes, column);
        byte = end;
    }
    return column;
}

void TextGrid::fill(int line, int from, int to, ImU32 color) const {
    const float left = std::max(x_of(from), min.x);
    const float right = std::min(x_of(to), max.x);
    if (left < right) ImGui::GetWindowDrawList()->AddRectFilled({left, y_of(line)}, {right, y_of(line + 1)}, color);
}

void TextGrid::draw_caret(ImVec2 corner, float scale) const {
    note_caret(corner);
    const float half = std::max(1.0F, std::round(scale));
    ImGui::GetWindowDrawList()->AddRectFilled({corner.x - half, corner.y}, {corner.x + half, corner.y + cell.y},
                                              palette::accent);
}

void write_text(ImVec2 at, ImU32 color, std::string_view text) {
    if (text.empty()) return;
    request_glyphs(text);
    ImGui::GetWindowDrawList()->AddText(at, color, text.data(), text.data() + text.size());
}

} // namespace shadelab
