#include "app/editor/completion.hpp"
#include "app/editor/find_bar.hpp"
#include "app/editor/pane.hpp"
#include "core/text/editing.hpp"
#include "core/text/movement.hpp"
#include "core/text/nudge.hpp"
#include "core/text/tokens.hpp"

#include <SDL_keycode.h>
#include <imgui.h>

namespace shadelab {
namespace {

void undo(EditorPane& pane) {
    pane.target().buffer.undo(pane.target().selection);
}

void redo(EditorPane& pane) {
    pane.target().buffer.redo(pane.target().selection);
}

void copy(EditorPane& pane) {
    const auto [buffer, selection] = pane.target();
    if (selection.empty() && pane.in_field()) return;
    pane.state.copied_line = selection.empty() ? std::string(buffer.line(selection.cursor.line)) + '\n' : "";
    ImGui::SetClipboardText((selection.empty() ? pane.state.copied_line : buffer.text(selection.range())).c_str());
}

void cut(EditorPane& pane) {
    const auto [buffer, selection] = pane.target();
    if (selection.empty() && pane.in_field()) return;
    copy(pane);
    const TextRange range = selection.empty() ? whole_line(buffer, selection.cursor.line) : selection.range();
    buffer.apply({{{range, ""}}}, selection);
}

void paste(EditorPane& pane) {
    const auto [buffer, selection] = pane.target();
    const char* const clipboard = ImGui::GetClipboardText();
    const std::string text = pasteable(clipboard != nullptr ? clipboard : "");
    if (text.empty()) return;
    const TextPosition line_start{selection.cursor.line, 0};
    if (pane.in_field())
        insert_text(buffer, selection, text.substr(0, text.find('\n')));
    else if (selection.empty() && text == pane.state.copied_line)
        buffer.apply({{{{line_start, line_start}, text}}}, selection);
    else
        insert_text(buffer, selection, text);
}

void select_all(EditorPane& pane) {
    pane.target().selection = {{}, pane.target().buffer.end()};
}

void go_to_bracket(EditorPane& pane) {
    if (const auto pair = bracket_pair(pane.buffer, pane.state.selection.cursor)) pane.select(Selection::at(pair->far));
}

template <int Steps>
void nudge(EditorPane& pane) {
    if (const auto number = nudgeable_number(pane.buffer, pane.state.selection.cursor))
        replace_number(pane.buffer, pane.state.selection, *number, nudged(pane.buffer.text(*number), Steps));
}

/// An operation on the lines of the file, which a field of the find bar has no use for.
template <void (*Operation)(TextBuffer&, Selection&)>
void on_lines(EditorPane& pane) {
    if (!pane.in_field()) Operation(pane.buffer, pane.state.selection);
}

template <FindBar::Mode Mode>
void open(EditorPane& pane) {
    open_bar(pane, Mode);
}

constexpr Shortcut shift(SDL_Keycode key) {
    return {.key = key, .shift = true};
}

constexpr Shortcut alt(SDL_Keycode key) {
    return {.key = key, .alt = true};
}

using Group = EditorCommand::Group;

// clang-format off
constexpr EditorCommand commands[] = {
    {"Undo", "Takes back the last change to the text, a reload too.",
     {ctrl('z')}, Group::history, undo},
    {"Redo", "Makes the change that was undone again.",
     {ctrl_shift('z'), ctrl('y')}, Group::history, redo},

    {"Cut", "Moves the selection, or else the line, to the clipboard.",
     {ctrl('x'), shift(SDLK_DELETE)}, Group::clipboard, cut},
    {"Copy", "Copies the selection, or else the line.",
     {ctrl('c'), ctrl(SDLK_INSERT)}, Group::clipboard, copy},
    {"Paste", "Inserts the clipboard's text.",
     {ctrl('v'), shift(SDLK_INSERT)}, Group::clipboard, paste},
    {"Select all", "Selects the whole text.",
     {ctrl('a')}, Group::clipboard, select_all},

    {"Find", "Searches this file as you type.",
     {ctrl('f')}, Group::search, open<FindBar::Mode::find>},
    {"Find next", "Selects the next match.",
     {plain(SDLK_F3)}, Group::search, find_next},
    {"Find previous", "Selects the previous match.",
     {shift(SDLK_F3)}, Group::search, find_previous},
    {"Replace", "Replaces matches one by one, or all at once.",
     {ctrl('h')}, Group::search, open<FindBar::Mode::replace>},
    {"Go to line", "Jumps to a line, or to line:column.",
     {ctrl('g')}, Group::search, open<FindBar::Mode::go_to_line>},
    {"Go to bracket", "Jumps to the partner of the bracket at the cursor.",
     {ctrl('m')}, Group::search, go_to_bracket},

    {"Complete", "Lists the names that fit what is typed.",
     {ctrl(' ')}, Group::code, open_completion},
    {"Toggle comment", "Comments the selected lines out, or back in.",
     {ctrl('/')}, Group::code, on_lines<toggle_comment>},
    {"Indent", "Indents the selected lines, or goes to the next indent stop.",
     {plain(SDLK_TAB)}, Group::code, on_lines<indent>},
    {"Unindent", "Takes one level of indentation from the selected lines.",
     {shift(SDLK_TAB)}, Group::code, on_lines<unindent>},
    {"Duplicate lines", "Repeats the selected lines below themselves.",
     {ctrl('d')}, Group::code, on_lines<duplicate_lines>},
    {"Move lines up", "Swaps the selected lines with the line above.",
     {alt(SDLK_UP)}, Group::code, on_lines<move_lines_up>},
    {"Move lines down", "Swaps the selected lines with the line below.",
     {alt(SDLK_DOWN)}, Group::code, on_lines<move_lines_down>},
    {"Increase number", "Adds one to the last digit of the number at the cursor.",
     {ctrl(SDLK_UP)}, Group::code, nudge<1>},
    {"Decrease number", "Takes one from the last digit of the number at the cursor.",
     {ctrl(SDLK_DOWN)}, Group::code, nudge<-1>},
};
// clang-format on

} // namespace

std::span<const EditorCommand> editor_commands() {
    return commands;
}

} // namespace shadelab
