#include "app/editor/completion.hpp"

#include "app/editor/grid.hpp"
#include "app/ui/widgets.hpp"
#include "core/base/strings.hpp"
#include "core/text/line.hpp"
#include "core/text/tokens.hpp"
#include <SDL_keycode.h>

#include <algorithm>

namespace shadelab {
namespace {

constexpr std::size_t max_choices = 60;
constexpr int max_rows = 7;

/// Every symbol in reach, the nearest first.
std::vector<const Symbol*> known_symbols(EditorPane& pane, int line) {
    std::vector<const Symbol*> symbols = pane.state.symbols.around(pane.buffer, line);
    for (const Symbol& symbol : pane.context.symbols())
        symbols.push_back(&symbol);
    for (const BuiltInSymbol& built_in : built_in_symbols())
        symbols.push_back(&built_in.symbol);
    return symbols;
}

bool same_letter(char a, char b) {
    return (a | 0x20) == (b | 0x20); // Enough for the characters of names.
}

/// Names that begin with what is typed, then those that do in another case, then those that hold it further in.
std::vector<Symbol> choices_for(EditorPane& pane, std::string_view typed) {
    std::array<std::vector<const Symbol*>, 3> ranks;
    for (const Symbol* symbol : known_symbols(pane, pane.state.selection.cursor.line)) {
        const std::string& name = symbol->name;
        const auto found = std::search(name.begin(), name.end(), typed.begin(), typed.end(), same_letter);
        if (name == typed || found == name.end() || (found != name.begin() && typed.size() < 3)) continue;
        auto& rank = ranks[name.starts_with(typed) ? 0 : found == name.begin() ? 1 : 2];
        if (rank.size() < max_choices && std::ranges::find(rank, name, &Symbol::name) == rank.end())
            rank.push_back(symbol);
    }
    std::vector<Symbol> choices;
    for (const auto& rank : ranks)
        for (const Symbol* symbol : rank)
            if (choices.size() < max_choices) choices.push_back(*symbol);
    return choices;
}

/// The part of a name that lies before the cursor.
TextRange typed_name(const EditorPane& pane) {
    const TextPosition cursor = pane.state.selection.cursor;
    const auto token = token_at(pane.buffer, {cursor.line, cursor.byte - 1});
    return {token && token->kind == TokenKind::name ? token->range.begin : cursor, cursor};
}

void accept(EditorPane& pane) {
    const CompletionList& list = pane.state.completion;
    const std::string& name = list.choices[list.chosen].name;
    pane.buffer.apply({{{list.typed, name}}, EditKind::single, Selection::at(end_of(list.typed.begin, name))},
                      pane.state.selection);
    pane.select(pane.state.selection);
}

void move_choice(CompletionList& list, int rows) {
    const auto count = static_cast<int>(list.choices.size());
    list.chosen = ((list.chosen + rows) % count + count) % count;
    list.entered = true;
}

/// The list lies under the name, or over it where there is more room, with one row of help at its foot.
struct ListBox {
    TextGrid rows;
    int first;
    int count;
    ImVec2 max;
};

ListBox place_list(const EditorPane& pane, const TextGrid& grid) {
    const CompletionList& list = pane.state.completion;
    const ImVec2 name = grid.corner_of(pane.buffer, list.typed.begin);
    const auto total = static_cast<int>(list.choices.size());
    const float help_height = ImGui::GetFrameHeight();
    const auto rows_in = [&](float room) {
        return std::clamp(static_cast<int>((room - help_height) / grid.cell.y), 0, std::min(total, max_rows));
    };
    const int below = rows_in(grid.max.y - name.y - grid.cell.y);
    const int above = rows_in(name.y - grid.min.y);
    const int count = std::max({below, above, 1});
    const int first = std::clamp(list.chosen - count / 2, 0, total - count);

    const ImVec2 size(std::min(58 * grid.cell.x, grid.max.x - grid.min.x), static_cast<float>(count) * grid.cell.y);
    const ImVec2 min(std::max(grid.min.x, std::min(name.x - grid.cell.x, grid.max.x - size.x)),
                     below >= above ? name.y + grid.cell.y : name.y - size.y - help_height);
    const ImVec2 origin(min.x + grid.cell.x, min.y - static_cast<float>(first) * grid.cell.y);
    return {{grid.font, grid.cell, min, {min.x + size.x, min.y + size.y}, origin},
            first,
            count,
            {min.x + size.x, min.y + size.y + help_height}};
}

} // namespace

std::optional<Symbol> look_up(EditorPane& pane, std::string_view name, int line) {
    const std::vector<const Symbol*> symbols = known_symbols(pane, line);
    const auto found = std::ranges::find(symbols, name, &Symbol::name);
    if (found == symbols.end()) return std::nullopt;
    // An input that the file declares with no comment still has the lab's help.
    Symbol symbol = **found;
    const std::span<const Symbol> outside = pane.context.symbols();
    const auto given = std::ranges::find(outside, name, &Symbol::name);
    if (symbol.help.empty() && given != outside.end() && contains(symbol.signature, given->signature))
        symbol.help = given->help;
    return symbol;
}

void open_completion(EditorPane& pane) {
    if (pane.in_field() || !pane.state.selection.empty()) return;
    const TextRange typed = typed_name(pane);
    pane.state.reveal = Reveal::nearest;
    pane.state.completion = {.choices = choices_for(pane, pane.buffer.text(typed)), .typed = typed, .entered = true};
}

void suggest_completions(EditorPane& pane) {
    const TextRange typed = typed_name(pane);
    const std::string_view line = pane.buffer.line(typed.begin.line);
    const std::string_view before = line.substr(0, typed.begin.byte);
    const bool inside_word = typed.end.byte < length_of(line) && is_word_byte(line[typed.end.byte]);
    const bool member_or_directive = before.ends_with('.') || before.ends_with('#');
    if (typed.end.byte - typed.begin.byte < 2 || inside_word || member_or_directive) return;
    if (directive_of(pane.buffer, typed.begin.line) == "include") return;

    // A finished keyword or type is not offered as the start of something longer: Tab after "in" is a tab.
    const std::string name = pane.buffer.text(typed);
    const BuiltInSymbol* built_in = find_built_in_symbol(name);
    if (built_in != nullptr && (built_in->kind == BuiltInKind::keyword || built_in->kind == BuiltInKind::type)) return;
    pane.state.completion = {.choices = choices_for(pane, name), .typed = typed};
}

bool handle_completion_key(EditorPane& pane, const Shortcut& pressed) {
    CompletionList& list = pane.state.completion;
    if (list.choices.empty() || pressed != Shortcut{pressed.key}) return false;
    if (pressed.key == SDLK_TAB || (pressed.key == SDLK_RETURN && list.entered))
        accept(pane);
    else if (pressed.key == SDLK_DOWN)
        move_choice(list, list.entered ? 1 : 0);
    else if (pressed.key == SDLK_UP && list.entered)
        move_choice(list, -1);
    else if (pressed.key == SDLK_ESCAPE)
        list = {};
    else
        return false;
    return true;
}

bool handle_completion_pointer(EditorPane& pane, const TextGrid& grid) {
    CompletionList& list = pane.state.completion;
    if (list.choices.empty()) return false;
    const ListBox box = place_list(pane, grid);
    if (!ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) ||
        !ImGui::IsMouseHoveringRect(box.rows.min, box.max))
        return false;

    const ImGuiIO& io = ImGui::GetIO();
    if (io.MouseWheel != 0) move_choice(list, io.MouseWheel > 0 ? -1 : 1);
    if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) && io.MousePos.y < box.rows.max.y) {
        list.chosen = box.rows.line_at(io.MousePos.y);
        accept(pane);
    }
    return true;
}

void draw_completion(const EditorPane& pane, const TextGrid& grid) {
    const CompletionList& list = pane.state.completion;
    if (list.choices.empty()) return;
    const auto [rows, first, count, max] = place_list(pane, grid);
    const ImGuiStyle& style = ImGui::GetStyle();
    ImDrawList* canvas = ImGui::GetWindowDrawList();
    canvas->AddRectFilled(rows.min, max, palette::popup, style.FrameRounding);
    rows.fill(list.chosen, -1, rows.column_at(max.x) + 1,
              list.entered ? palette::accent_surface : palette::control_hovered);
    canvas->AddRect(rows.min, max, palette::control_hovered, style.FrameRounding);
    canvas->AddLine({rows.min.x, rows.max.y}, {max.x, rows.max.y}, palette::control_hovered);

    canvas->PushClipRect(rows.min, {max.x - style.FramePadding.x, max.y}, true);
    for (int row = first; row < first + count; ++row) {
        const Symbol& choice = list.choices[row];
        const int end = rows.write(choice.name, row, 0, palette::text);
        if (choice.signature != choice.name)
            rows.write(split(choice.signature, '\n')[0], row, std::max(end + 2, 16), palette::dim_text);
    }
    const std::string& help = list.choices[list.chosen].help;
    write_text({rows.origin.x, rows.max.y + style.FramePadding.y}, palette::dim_text,
               help.empty() ? "Tab accepts." : fit_text(help, max.x - rows.origin.x - style.FramePadding.x));
    canvas->PopClipRect();
}

} // namespace shadelab
