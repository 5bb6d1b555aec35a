#include "app/window/commands.hpp"

#include "app/window/exporting.hpp"
#include "app/window/help_sheet.hpp"
#include "app/window/opening.hpp"
#include "app/window/saving.hpp"
#include "app/workspace/pin.hpp"
#include "app/workspace/view_edits.hpp"

#include <SDL_keycode.h>

namespace shadelab {
namespace {

constexpr Shortcut plain(SDL_Keycode key) {
    return {.key = key};
}

constexpr Shortcut ctrl(SDL_Keycode key) {
    return {.key = key, .ctrl = true};
}

constexpr Shortcut ctrl_shift(SDL_Keycode key) {
    return {.key = key, .ctrl = true, .shift = true};
}

bool has_room_for_view(Lab& lab) {
    return lab.scene().views.size() < max_views;
}

bool has_two_views(Lab& lab) {
    return lab.scene().views.size() > 1;
}

/// The editor's commands act on the text even from the menu, but for undo and redo, which follow the focus.
std::vector<Command> edit_commands() {
    std::vector<Command> list;
    const EditorCommand* previous = nullptr;
    for (const EditorCommand& command : editor_commands()) {
        const bool is_history = command.group == EditorCommand::Group::history;
        const auto step = previous == nullptr ? &SceneHistory::undo : &SceneHistory::redo;
        const auto action = [&command, is_history, step](Lab& lab) {
            if (is_history && !lab.desk.editors.focused())
                (lab.desk.workspace.history().*step)(lab.scene());
            else
                lab.desk.editors.run(command, editor_context(lab));
        };
        const auto enabled = [is_history](Lab& lab) {
            return is_history || lab.settings.editor_place != EditorPlace::hidden;
        };
        const std::string_view history_help =
            previous == nullptr
                ? "Takes back the last change: to the text while an editor has the focus, else to the scene."
                : "Makes the change that was undone again.";
        list.push_back({Menu::edit,
                        command.label,
                        is_history ? history_help : command.help,
                        command.shortcuts,
                        action,
                        {},
                        enabled,
                        previous != nullptr && previous->group != command.group,
                        !is_history && command.group != EditorCommand::Group::search});
        previous = &command;
    }
    return list;
}

Command setting(Menu menu, std::string_view label, std::string_view help, bool Settings::*value, Shortcut key = {}) {
    return {menu,
            label,
            help,
            {key},
            [value](Lab& lab) { lab.settings.*value ^= true; },
            [value](Lab& lab) { return lab.settings.*value; }};
}

Command editor_place(std::string_view label, std::string_view help, EditorPlace place, Shortcut key = {}) {
    return {Menu::view,
            label,
            help,
            {key},
            [place](Lab& lab) {
                lab.settings.editor_place = lab.settings.editor_place == place ? EditorPlace::below : place;
            },
            [place](Lab& lab) { return lab.settings.editor_place == place; }};
}

Command layout(std::string_view label, std::string_view help, Layout layout, Shortcut key) {
    return {Menu::compare,
            label,
            help,
            {key},
            [layout](Lab& lab) { lab.scene().layout = layout; },
            [layout](Lab& lab) { return effective_layout(lab.scene()) == layout; },
            has_two_views};
}

Command tool(std::string_view label, std::string_view help, Tool tool, Shortcut key) {
    return {Menu::compare,
            label,
            help,
            {key},
            [tool](Lab& lab) { lab.desk.tools.shown = lab.desk.tools.shown == tool ? Tool::none : tool; },
            [tool](Lab& lab) { return lab.desk.tools.shown == tool; }};
}

Command group(Command command) {
    command.starts_group = true;
    return command;
}

void zoom_code(Lab& lab, float steps) {
    lab.settings.code_font_size =
        std::clamp(lab.settings.code_font_size + steps, min_code_font_size, max_code_font_size);
}

void reset_camera(Lab& lab) {
    lab.scene().camera = lab.desk.workspace.saved_scene().camera;
    lab.desk.magnifier = {};
}

void reload_and_draw(Lab& lab) {
    reload_files(lab, files_in_use(lab));
    lab.desk.held = false;
}

void show_variable_at_cursor(Lab& lab) {
    Editors& editors = lab.desk.editors;
    const Editors::Context context = editor_context(lab);
    lab.desk.tools.show_variable(
        {editors.word_at_cursor(context), editors.current_file(), editors.cursor(context)->line});
}

void pin(Lab& lab) {
    pin_view(lab.scene(), lab.desk.picked.view, selected_result(lab).shown->glsl);
    lab.scene().compare.first = static_cast<int>(lab.desk.picked.view) + 1;
    lab.scene().compare.second = static_cast<int>(lab.scene().views.size());
}

// clang-format off
std::vector<Command> window_commands() {
    return {
        {Menu::file, "New scene", "Starts again from one view of a sphere.", {ctrl('n')}, new_scene},
        {Menu::file, "Open…", "Opens a preset, or adds shaders, a model, a mesh or an image to the scene.",
         {ctrl('o')}, browse_and_open},
        group({Menu::file, "Save", "Saves the edited files and the preset.", {ctrl('s')}, save}),
        {Menu::file, "Save preset as…", "Saves the scene, with its edited built-in shaders, as one JSON file.",
         {ctrl_shift('s')}, [](Lab& lab) { save_preset_as(lab); }},
        {Menu::file, "Export picture…", "Writes the views as a labelled PNG of any size.", {ctrl_shift('e')},
         export_picture, {}, [](Lab& lab) { return !lab.desk.held; }},
        group(setting(Menu::file, "Hot reload", "Takes in each save by another program at once.", &Settings::hot_reload)),
        {Menu::file, "Reload now", "Reads every file in use again, and keeps your own edits.", {plain(SDLK_F5)},
         reload_and_draw},
        group({Menu::file, "Quit", "Asks first if there is unsaved work.", {ctrl('q')}, ask_to_quit}),

        {Menu::view, "Reset camera", "Goes back to the preset's camera, and stops magnifying.", {ctrl('r')}, reset_camera},
        {Menu::view, "Play", "Starts or stops the clock.", {ctrl('p')},
         [](Lab& lab) { lab.scene().animation.playing ^= true; }, [](Lab& lab) { return lab.scene().animation.playing; }},
        setting(Menu::view, "Show lights", "Draws each light as a handle that can be dragged.", &Settings::show_lights),
        setting(Menu::view, "Anti-aliasing", "Smooths edges with four samples a pixel.", &Settings::antialiasing),
        {Menu::view, "Show notes", "Shows the preset's notes above the views.", {},
         [](Lab& lab) { lab.desk.show_notes ^= true; }, [](Lab& lab) { return lab.desk.show_notes; },
         [](Lab& lab) { return !lab.scene().notes.empty(); }},
        group(editor_place("Editor beside views", "Moves the editor from below the views to their side.",
                           EditorPlace::beside)),
        editor_place("Hide editor", "Gives the views all the room.", EditorPlace::hidden, ctrl('e')),
        setting(Menu::view, "Two editors", "Shows two files at once.", &Settings::two_editors),
        {Menu::view, "Other editor", "Moves the focus to the editor, then from one editor to the other.",
         {plain(SDLK_F6)}, [](Lab& lab) { lab.desk.editors.switch_side(); }},
        {Menu::view, "Next file", "Shows the next tab.", {ctrl(SDLK_TAB)},
         [](Lab& lab) { lab.desk.editors.step_tab(1, editor_context(lab)); }},
        {Menu::view, "Previous file", "Shows the previous tab.", {ctrl_shift(SDLK_TAB)},
         [](Lab& lab) { lab.desk.editors.step_tab(-1, editor_context(lab)); }},
        group({Menu::view, "Larger code", "Enlarges the editor's font.", {ctrl('+'), ctrl('=')},
               [](Lab& lab) { zoom_code(lab, 1); }}),
        {Menu::view, "Smaller code", "Shrinks the editor's font.", {ctrl('-')}, [](Lab& lab) { zoom_code(lab, -1); }},
        {Menu::view, "Normal code size", "Resets the editor's font.", {ctrl('0')},
         [](Lab& lab) { lab.settings.code_font_size = default_code_font_size; }},

        {Menu::compare, "Gouraud or Phong shading", "Flips the selected view's interpolation.", {ctrl('i')},
         [](Lab& lab) {
             const bool phong = lab.view().interpolation == Interpolation::phong;
             set_interpolation(lab.view(), phong ? Interpolation::gouraud : Interpolation::phong);
         },
         {}, [](Lab& lab) { return why_interpolation_is_idle(lab.view(), selected_result(lab)).empty(); }},
        {Menu::compare, "Phong or Blinn specular", "Flips the selected view's highlight.", {ctrl('b')},
         [](Lab& lab) { set_model(lab.view(), lab.view().model == "blinn-phong" ? "phong" : "blinn-phong"); },
         {}, [](Lab& lab) { return why_specular_is_idle(lab.view(), selected_result(lab)).empty(); }},
        {Menu::compare, "Both toggles, 2×2", "Shows both interpolations with both highlights.", {ctrl('4')},
         [](Lab& lab) { lab.desk.picked.view = cross_both_toggles(lab.scene(), lab.desk.picked.view); }},
        group({Menu::compare, "Add view", "Adds a copy of the selected view.", {ctrl('t')},
               [](Lab& lab) { lab.desk.picked.view = duplicate_view(lab.scene(), lab.desk.picked.view); },
               {}, has_room_for_view}),
        {Menu::compare, "Remove view", "Removes the selected view.", {ctrl('w')},
         [](Lab& lab) { lab.desk.picked.view = remove_view(lab.scene(), lab.desk.picked.view); }, {}, has_two_views},
        {Menu::compare, "Next view", "Selects the next view.", {ctrl(SDLK_PAGEDOWN)},
         [](Lab& lab) { lab.desk.picked.view = (lab.desk.picked.view + 1) % lab.scene().views.size(); }, {}, has_two_views},
        {Menu::compare, "Pin this version", "Adds a view with its own copy of the shaders, to compare your next edits with.",
         {ctrl('k')}, pin, {}, [](Lab& lab) { return has_room_for_view(lab) && selected_result(lab).shown; }},
        group(layout("Grid", "Shows all views side by side.", Layout::grid, ctrl('1'))),
        layout("Wipe", "Shows two views in one picture, with a divider to drag.", Layout::wipe, ctrl('2')),
        layout("Difference", "Shows a heat map of where two views differ.", Layout::difference, ctrl('3')),
        group(tool("Probe", "Click a pixel to see its vectors and terms in every view.", Tool::probe, plain(SDLK_F7))),
        tool("Plots", "Plots each view's lighting model from its live GLSL.", Tool::plots, plain(SDLK_F8)),
        {Menu::compare, "Show variable at cursor", "Paints the mesh with the value that it has after this line.",
         {plain(SDLK_F9)}, show_variable_at_cursor, {},
         [](Lab& lab) { return !lab.desk.editors.word_at_cursor(editor_context(lab)).empty(); }},
        {Menu::compare, "Mark bad pixels", "Marks colours that are NaN, infinite, negative or over 1.", {plain(SDLK_F10)},
         [](Lab& lab) { lab.desk.tools.marks ^= true; }, [](Lab& lab) { return lab.desk.tools.marks; }},

        {Menu::presets, "Lessons…", "Shows the built-in presets with their pictures.", {ctrl('l')}, show_gallery},
        {Menu::presets, "Next lesson", "Opens the next built-in preset.", {Shortcut{.key = SDLK_RIGHT, .alt = true}},
         [](Lab& lab) { step_lesson(lab, 1); }},
        {Menu::presets, "Previous lesson", "Opens the previous built-in preset.",
         {Shortcut{.key = SDLK_LEFT, .alt = true}}, [](Lab& lab) { step_lesson(lab, -1); }},

        {Menu::help, "Keys and mouse", "Shows every command with its key.", {plain(SDLK_F1)}, show_help_sheet},
    };
}
// clang-format on

} // namespace

std::span<const Command> commands() {
    static const std::vector<Command> all = [] {
        std::vector<Command> list = window_commands();
        std::ranges::move(edit_commands(), std::back_inserter(list));
        return list;
    }();
    return all;
}

void handle_keystroke(Lab& lab, const Keystroke& stroke) {
    const auto has_key = [&](const Command& command) {
        return std::ranges::count(command.shortcuts, stroke.shortcut) > 0;
    };
    const auto command = stroke.shortcut.key == 0 ? commands().end() : std::ranges::find_if(commands(), has_key);
    const bool is_command = command != commands().end();
    // The editor knows best what its keys mean in its find bar or its list of completions.
    if (lab.desk.editors.focused() && (!is_command || command->menu == Menu::edit))
        return lab.desk.editors.handle(stroke, editor_context(lab));
    if (!is_command || command->needs_editor_focus || (command->enabled && !command->enabled(lab))) return;
    command->action(lab);
    keep_selection_valid(lab);
}

Shortcut flip_key() {
    return plain(SDLK_F2);
}

} // namespace shadelab
