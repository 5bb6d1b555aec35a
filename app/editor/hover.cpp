#include "app/editor/hover.hpp"

#include "app/editor/completion.hpp"
#include "app/editor/text_view.hpp"
#include "app/ui/control_map.hpp"
#include "app/ui/gui.hpp"
#include "core/text/nudge.hpp"
#include "core/text/tokens.hpp"

namespace shadelab {
namespace {

struct Paragraph {
    std::string text;
    ImU32 color;
    bool is_code = false;
};

void underline(const EditorPane& pane, const TextGrid& grid, TextRange range) {
    const float left = std::max(grid.min.x, grid.corner_of(pane.buffer, range.begin).x);
    const float bottom = grid.y_of(range.begin.line + 1);
    ImGui::GetWindowDrawList()->AddRectFilled({left, bottom - std::round(pane.context.fonts.scale)},
                                              {grid.corner_of(pane.buffer, range.end).x, bottom}, palette::accent);
}

/// On a problem's token, and anywhere off the code: in the gutter or on the message.
std::vector<Paragraph> describe_problems(const EditorPane& pane, int line, std::optional<TextPosition> character) {
    std::vector<Paragraph> paragraphs;
    if (line < 0) return paragraphs;
    for (const auto& [problem, color] : remarks_on(pane, line)) {
        const TextRange range = range_of(problem, pane.buffer);
        if (!character || (range.begin <= *character && *character < range.end))
            paragraphs.push_back({problem.message, color});
    }
    return paragraphs;
}

void describe_name(EditorPane& pane, const LineToken& token, std::vector<Paragraph>& paragraphs) {
    const std::optional<Symbol> symbol = look_up(pane, token.text, token.range.begin.line);
    if (!symbol) return;
    paragraphs.push_back({symbol->signature.empty() ? symbol->name : symbol->signature, palette::built_in, true});
    if (!symbol->help.empty()) paragraphs.push_back({symbol->help, palette::text});
    const BuiltInSymbol* built_in = find_built_in_symbol(token.text);
    const bool generic = symbol->signature.starts_with("T ") || symbol->signature.find("(T ") != std::string::npos;
    if (built_in != nullptr && generic) paragraphs.push_back({"T is float, vec2, vec3 or vec4.", palette::dim_text});
}

/// What Ctrl makes clickable is also underlined while Ctrl is down.
void describe_token(EditorPane& pane, const TextGrid& grid, const LineToken& token,
                    std::vector<Paragraph>& paragraphs) {
    const auto offer = [&](TextRange range, ImGuiMouseCursor cursor, const char* hint) {
        paragraphs.push_back({hint, palette::dim_text});
        if (!ImGui::GetIO().KeyCtrl) return;
        ImGui::SetMouseCursor(cursor);
        underline(pane, grid, range);
    };
    if (directive_of(pane.buffer, token.range.begin.line) == "include") {
        offer(token.range, ImGuiMouseCursor_Hand, "Ctrl+click opens this file.");
    } else if (token.kind == TokenKind::number) {
        if (const auto number = nudgeable_number(pane.buffer, token.range.begin))
            offer(*number, ImGuiMouseCursor_ResizeEW, "Ctrl+drag changes this number; with Shift, in finer steps.");
    } else if (token.kind == TokenKind::name && pointer_has_rested()) {
        describe_name(pane, token, paragraphs);
    }
}

void draw_tooltip(const std::vector<Paragraph>& paragraphs, const Fonts& fonts) {
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(480 * fonts.scale);
    for (const Paragraph& paragraph : paragraphs) {
        request_glyphs(paragraph.text);
        push_font(paragraph.is_code ? fonts.code : fonts.ui);
        ImGui::PushStyleColor(ImGuiCol_Text, paragraph.color);
        ImGui::TextUnformatted(paragraph.text.c_str());
        ImGui::PopStyleColor();
        ImGui::PopFont();
    }
    ImGui::PopTextWrapPos();
    name_region("help", {0, 0}, ImGui::GetIO().DisplaySize); // It is cut to the tooltip.
    ImGui::EndTooltip();
}

} // namespace

void draw_hover_help(EditorPane& pane, const TextGrid& grid) {
    const ImVec2 pointer = ImGui::GetIO().MousePos;
    const std::optional<TextPosition> character = grid.character_at(pane.buffer, pointer);
    std::vector<Paragraph> paragraphs = describe_problems(pane, grid.line_at(pointer.y), character);
    if (character)
        if (const auto token = token_at(pane.buffer, *character)) describe_token(pane, grid, *token, paragraphs);
    if (!paragraphs.empty() && pointer_has_rested()) draw_tooltip(paragraphs, pane.context.fonts);
}

} // namespace shadelab
