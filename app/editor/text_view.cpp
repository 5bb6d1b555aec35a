#include "app/editor/text_view.hpp"

#include "app/ui/imgui_versions.hpp"
#include "core/base/strings.hpp"
#include "core/text/line.hpp"
#include "core/text/movement.hpp"
#include "core/text/tokens.hpp"

#include <algorithm>
#include <string>

namespace shadelab {
namespace {

constexpr int bracket_reach = 8000; ///< Bytes: a few screens, which is as far as a partner is worth marking.

ImU32 color_of_name(std::string_view name) {
    const BuiltInSymbol* built_in = find_built_in_symbol(name);
    if (built_in == nullptr) return palette::text;
    if (built_in->kind == BuiltInKind::keyword) return palette::keyword;
    return built_in->kind == BuiltInKind::type ? palette::type : palette::built_in;
}

ImU32 color_of(const LineToken& token, std::string_view line, std::string_view directive) {
    if (!directive.empty() && (token.text == "#" || token.text.data() == directive.data())) return palette::keyword;
    switch (token.kind) {
    case TokenKind::name:
        return line.substr(0, token.range.begin.byte).ends_with('.') ? palette::text : color_of_name(token.text);
    case TokenKind::number: return palette::number;
    case TokenKind::string: return palette::string;
    case TokenKind::comment: return palette::comment;
    default: return palette::punctuation;
    }
}

bool is_inactive(const EditorContext& context, int line) {
    return std::ranges::any_of(context.inactive,
                               [&](DimmedLines lines) { return lines.first <= line + 1 && line + 1 <= lines.last; });
}

/// The part of one line that is in view. Columns are counted from its start, not from the line's.
class VisibleLine {
public:
    VisibleLine(const TextBuffer& buffer, const TextGrid& grid, int line)
        : text_(buffer.line(line)), range_{buffer.at_column(line, grid.column_at(grid.min.x)),
                                           buffer.at_column(line, grid.column_at(grid.max.x) + tab_width)},
          first_column_(buffer.column_of(range_.begin)) {}

    [[nodiscard]] int index() const { return range_.begin.line; }
    [[nodiscard]] TextRange range() const { return range_; }
    [[nodiscard]] TextPosition nearest(TextPosition position) const {
        return std::clamp(position, range_.begin, range_.end);
    }
    [[nodiscard]] std::string_view text(TextRange part) const {
        return text_.substr(nearest(part.begin).byte, nearest(part.end).byte - nearest(part.begin).byte);
    }
    [[nodiscard]] int column_of(TextPosition position) const {
        return column_after(text({range_.begin, position}), first_column_);
    }

private:
    std::string_view text_;
    TextRange range_;
    int first_column_;
};

void draw_highlights(const EditorPane& pane, const TextGrid& grid, const VisibleLine& line) {
    const EditorState& state = pane.state;
    if (state.bar.mode == FindBar::Mode::find || state.bar.mode == FindBar::Mode::replace) {
        auto match = std::ranges::lower_bound(state.bar.matches, line.range().begin, {}, &TextRange::end);
        for (; match != state.bar.matches.end() && match->begin < line.range().end; ++match)
            grid.fill(line.index(), line.column_of(match->begin), line.column_of(match->end),
                      with_alpha(palette::warning, 0.22F));
    }
    const TextRange selected = state.selection.range();
    if (line.index() < selected.begin.line || line.index() > selected.end.line) return;
    const int line_end = line.index() < selected.end.line ? 1 : 0;
    grid.fill(line.index(), line.column_of(selected.begin), line.column_of(selected.end) + line_end,
              pane.context.focused ? palette::accent_surface : palette::control);
}

void draw_tokens(const EditorPane& pane, const TextGrid& grid, const VisibleLine& line) {
    const float alpha = is_inactive(pane.context, line.index()) ? 0.4F : 1.0F;
    const std::string_view directive = directive_of(pane.buffer, line.index());
    TextPosition drawn = line.range().begin;
    int column = line.column_of(drawn);
    for (const LineToken& token : tokens_between(pane.buffer, line.index(), drawn.byte, line.range().end.byte)) {
        // The white space before a token goes with it.
        const ImU32 color = color_of(token, pane.buffer.line(line.index()), directive);
        column = grid.write(line.text({drawn, token.range.end}), line.index(), column, with_alpha(color, alpha));
        drawn = token.range.end;
    }
}

void draw_squiggle(const TextGrid& grid, int line, int from, int to, ImU32 color, float scale) {
    const float step = std::round(2 * scale);
    const float y = grid.y_of(line + 1) - step - 0.5F;
    const auto steps = static_cast<int>((grid.x_of(to) - grid.x_of(from)) / step);
    ImDrawList* canvas = ImGui::GetWindowDrawList();
    for (int i = 0; i <= steps; ++i)
        canvas->PathLineTo({grid.x_of(from) + static_cast<float>(i) * step, i % 2 == 0 ? y + step : y});
    stroke_path(*canvas, color, scale);
}

void draw_remarks(const EditorPane& pane, const TextGrid& grid, const VisibleLine& line) {
    const std::vector<Remark> remarks = remarks_on(pane, line.index());
    if (remarks.empty()) return;
    for (const auto& [problem, color] : remarks) {
        const TextRange range = range_of(problem, pane.buffer);
        if (range.end < line.range().begin) continue;
        const int from = line.column_of(range.begin);
        draw_squiggle(grid, line.index(), from, std::max(line.column_of(range.end), from + 1), color,
                      pane.context.fonts.scale);
    }
    const ImVec2 at(std::max(grid.x_of(line.column_of(line.range().end) + 3), grid.min.x),
                    grid.y_of(line.index()) + std::floor((grid.cell.y - ImGui::GetFontSize()) / 2));
    write_text(at, remarks[0].color, split(remarks[0].problem.message, '\n')[0]);
}

void draw_brackets(const EditorPane& pane, const TextGrid& grid) {
    const auto pair = bracket_pair(pane.buffer, pane.state.selection.cursor, bracket_reach);
    if (!pair) return;
    for (const TextPosition bracket : {pair->near, pair->far}) {
        const int column = pane.buffer.column_of(bracket);
        grid.fill(bracket.line, column, column + 1, with_alpha(palette::text, 0.18F));
    }
}

/// The line's tint and its part of the gutter.
void draw_margin(const EditorPane& pane, const TextGrid& grid, float left, int line) {
    const std::vector<Remark> remarks = remarks_on(pane, line);
    const bool current = pane.context.focused && line == pane.state.selection.cursor.line;
    const ImVec2 min(left, grid.y_of(line));
    const ImVec2 max(grid.max.x, grid.y_of(line + 1));
    ImDrawList* canvas = ImGui::GetWindowDrawList();
    ImU32 color = current ? palette::text : palette::faint_text;
    if (!remarks.empty()) {
        color = remarks[0].color;
        canvas->AddRectFilled(min, max, with_alpha(color, 0.09F));
        canvas->AddCircleFilled({left + grid.cell.x * 0.8F, (min.y + max.y) / 2}, grid.cell.x * 0.38F, color);
    } else if (current && pane.state.selection.empty()) {
        canvas->AddRectFilled(min, max, with_alpha(palette::text, 0.045F));
    }
    TextGrid gutter = grid;
    gutter.origin.x = grid.min.x;
    const std::string number = std::to_string(line + 1);
    gutter.write(number, line, -1 - length_of(number), color);
}

} // namespace

std::vector<Remark> remarks_of(const EditorContext& context) {
    std::vector<Remark> remarks;
    for (const auto& [severity, color] :
         {std::pair(Severity::error, palette::error), {Severity::warning, palette::warning}})
        for (const Problem& problem : context.problems)
            if (problem.severity == severity) remarks.push_back({problem, color});
    for (const Problem& hint : context.hints)
        remarks.push_back({hint, palette::accent});
    return remarks;
}

std::vector<Remark> remarks_on(const EditorPane& pane, int line) {
    std::vector<Remark> remarks;
    for (const Remark& remark : remarks_of(pane.context))
        if (std::min(remark.problem.line, pane.buffer.line_count()) == line + 1) remarks.push_back(remark);
    return remarks;
}

TextRange range_of(const Problem& problem, const TextBuffer& buffer) {
    const TextPosition at = after_characters(buffer, problem.line - 1, problem.column - 1);
    const std::string_view line = buffer.line(at.line);
    if (problem.column < 1) return {{at.line, length_of(indentation(line))}, buffer.line_end(at.line)};
    const std::vector<LineToken> tokens = tokens_between(buffer, at.line, at.byte, at.byte + 100);
    return tokens.empty() ? TextRange{at, at} : tokens.front().range;
}

void draw_text(const EditorPane& pane, const TextGrid& grid, float left) {
    const int first = std::max(0, grid.line_at(grid.min.y));
    const int last = std::min(pane.buffer.line_count() - 1, grid.line_at(grid.max.y));
    ImDrawList* canvas = ImGui::GetWindowDrawList();
    canvas->PushClipRect({left, grid.min.y}, grid.max, true);
    for (int index = first; index <= last; ++index)
        draw_margin(pane, grid, left, index);

    canvas->PushClipRect(grid.min, grid.max, true);
    if (pane.context.focused && pane.state.selection.empty()) draw_brackets(pane, grid);
    for (int index = first; index <= last; ++index) {
        const VisibleLine line(pane.buffer, grid, index);
        draw_highlights(pane, grid, line);
        draw_tokens(pane, grid, line);
        draw_remarks(pane, grid, line);
    }
    if (pane.context.focused && !pane.in_field() && !ImGui::GetIO().WantTextInput)
        grid.draw_caret(grid.corner_of(pane.buffer, pane.state.selection.cursor), pane.context.fonts.scale);
    canvas->PopClipRect();
    canvas->PopClipRect();
}

} // namespace shadelab
