#include "app/window/command_table.hpp"

#include "app/panels/toggles.hpp"
#include "app/window/exercising.hpp"
#include "app/window/exporting.hpp"
#include "app/window/help_sheet.hpp"
#include "app/window/lessons.hpp"
#include "app/window/rewrite_sheet.hpp"
#include "app/workspace/pin.hpp"
#include "app/workspace/view_edits.hpp"

#include <SDL_keycode.h>

namespace shadelab {
namespace {

/// The editor's commands act on the text even from the menu, but for undo and redo, which follow the focus.
std::vector<Command> edit_commands(OpenScene& current, Editors& editors, const EditorPlace& place,
                                   const std::function<Editors::Context()>& context) {
    std::vector<Command> list;
    const EditorCommand* previous = nullptr;
    for (const EditorCommand& command : editor_commands()) {
        const bool is_history = command.group == EditorCommand::Group::history;
        const auto step = previous == nullptr ? &SceneHistory::undo : &SceneHistory::redo;
        const auto action = [&command, &current, &editors, context, is_history, step] {
            if (is_history && !editors.focused())
                (current.workspace.history().*step)(current.scene());
            else
                editors.run(command, context());
        };
        const auto enabled = [&place, is_history] { return is_history || place != EditorPlace::hidden; };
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

/// The switch must outlive the command.
Command toggle(Menu menu, std::string_view label, std::string_view help, bool& on, Shortcut key = {}) {
    return {menu, label, help, {key}, [&on] { on = !on; }, [&on] { return on; }};
}

/// Sets `value` to `choice`, or back to `otherwise` if it is that already.
template <class Enum>
Command option(Menu menu, std::string_view label, std::string_view help, Enum& value, Enum choice, Enum otherwise,
               Shortcut key = {}) {
    return {menu,
            label,
            help,
            {key},
            [&value, choice, otherwise] { value = value == choice ? otherwise : choice; },
            [&value, choice] { return value == choice; }};
}

Command layout(std::string_view label, std::string_view help, OpenScene& current, Layout layout, Shortcut key) {
    return {Menu::compare,
            label,
            help,
            {key},
            [&current, layout] { current.scene().layout = layout; },
            [&current, layout] { return effective_layout(current.scene()) == layout; },
            [&current] { return current.scene().views.size() > 1; }};
}

Command group(Command command) {
    command.starts_group = true;
    return command;
}

void reset_camera(Workspace& workspace, Magnifier& magnifier) {
    workspace.scene().camera = workspace.saved_scene().camera;
    magnifier = {};
}

void reload_and_draw(const FileContext& files) {
    reload_files(files, files_in_use(files.current));
    files.current.hold_reason.clear();
}

VariablePick variable_at_cursor(Editors& editors, const Editors::Context& context) {
    return {editors.word_at_cursor(context), editors.current_file(), editors.cursor(context)->line};
}

void pin(OpenScene& current) {
    Scene& scene = current.scene();
    current.picked.pass.reset();
    const ViewResult result = selected_result(current);
    std::vector<GlslProgram> passes;
    for (const ViewResult& pass : result.passes)
        passes.push_back(pass.shown ? pass.shown->as_written().glsl : GlslProgram());
    pin_view(scene, current.picked.view, result.shown->as_written().glsl, passes);
    scene.compare.first = static_cast<int>(current.picked.view) + 1;
    scene.compare.second = static_cast<int>(scene.views.size());
}

// clang-format off
std::vector<Command> window_commands(Lab& lab) {
    // Opening a scene assigns to these, so the references last.
    OpenScene& current = lab.current;
    Panels& panels = lab.panels;
    Editors& editors = panels.editors;
    Settings& settings = lab.settings;
    Dialogs& dialogs = lab.messages.dialogs;
    std::size_t& view = current.picked.view;
    const auto has_room_for_view = [&] { return current.scene().views.size() < max_views; };
    const auto has_two_views = [&] { return current.scene().views.size() > 1; };
    return {
        {Menu::file, "New scene", "Starts again from one view of a sphere.", {ctrl('n')}, [&] { lab.opener.new_scene(); }},
        {Menu::file, "Open…", "Opens a preset, or adds shaders, a model, a mesh or an image to the scene.",
         {ctrl('o')}, [&] { lab.opener.browse(); }},
        group({Menu::file, "Save", "Saves the edited files and the preset.", {ctrl('s')},
               [&] { save(lab.files(), editors.focused() ? editors.current_file() : ""); }}),
        {Menu::file, "Save preset as…", "Saves the scene, with its edited built-in shaders, as one JSON file.",
         {ctrl_shift('s')}, [&] { save_preset_as(lab.files()); }},
        {Menu::file, "Export picture…", "Writes the views as a labelled PNG of any size.", {ctrl_shift('e')},
         [&] { export_picture({current, lab.messages, lab.render_thread, lab.viewport.size}); },
         {}, [&] { return !current.held(); }},
        group(toggle(Menu::file, "Hot reload", "Takes in each save by another program at once.", settings.hot_reload)),
        {Menu::file, "Reload now", "Reads every file in use again, and keeps your own edits.", {plain(SDLK_F5)},
         [&] { reload_and_draw(lab.files()); }},
        group({Menu::file, "Quit", "Asks first if there is unsaved work.", {ctrl('q')},
               [&] { ask_to_quit(lab.files(), lab.quit); }}),

        {Menu::view, "Reset camera", "Goes back to the preset's camera, and stops magnifying.", {ctrl('r')},
         [&] { reset_camera(current.workspace, panels.magnifier); }},
        {Menu::view, "Frame the mesh", "Moves the camera so that the mesh fills the view.", {},
         [&] { current.scene().camera.frame = true; }},
        {Menu::view, "Play", "Starts or stops the clock.", {ctrl('p')},
         [&] { current.scene().animation.playing ^= true; }, [&] { return current.scene().animation.playing; }},
        toggle(Menu::view, "Show lights", "Draws each light as a handle that can be dragged.", settings.show_lights),
        toggle(Menu::view, "Anti-aliasing", "Smooths edges with four samples a pixel.", settings.antialiasing),
        {Menu::view, "Show dismissed hints", "Brings back the hints that you have dismissed.", {},
         [&] { current.hints.restore(); }, {}, [&] { return current.hints.hides_any(); }},
        {Menu::view, "Show notes", "Shows the preset's notes above the views.", {},
         [&] { panels.show_notes ^= true; }, [&] { return panels.show_notes; },
         [&] { return !current.scene().notes.empty(); }},
        group(option(Menu::view, "Editor beside views", "Moves the editor from below the views to their side.",
                     settings.editor_place, EditorPlace::beside, EditorPlace::below)),
        option(Menu::view, "Hide editor", "Gives the views all the room.",
               settings.editor_place, EditorPlace::hidden, EditorPlace::below, ctrl('e')),
        toggle(Menu::view, "Two editors", "Shows two files at once.", settings.two_editors),
        {Menu::view, "Other editor", "Moves the focus to the editor, then from one editor to the other.",
         {plain(SDLK_F6)}, [&] { editors.switch_side(); }},
        {Menu::view, "Next file", "Shows the next tab.", {ctrl(SDLK_TAB)},
         [&] { editors.step_tab(1, lab.editing()); }},
        {Menu::view, "Previous file", "Shows the previous tab.", {ctrl_shift(SDLK_TAB)},
         [&] { editors.step_tab(-1, lab.editing()); }},
        group({Menu::view, "Larger code", "Enlarges the editor's font.", {ctrl('+'), ctrl('=')},
               [&] { zoom_code(settings, 1); }}),
        {Menu::view, "Smaller code", "Shrinks the editor's font.", {ctrl('-')}, [&] { zoom_code(settings, -1); }},
        {Menu::view, "Normal code size", "Resets the editor's font.", {ctrl('0')},
         [&] { settings.code_font_size = default_code_font_size; }},

        {Menu::compare, "Gouraud or Phong shading", "Flips the selected view's interpolation.", {ctrl('i')},
         [&] { flip_shading(current.view(), selected_result(current)); },
         {}, [&] { return can_flip_shading(current.view(), selected_result(current)); }},
        {Menu::compare, "Phong or Blinn specular", "Flips the selected view's highlight.", {ctrl('b')},
         [&] { flip_highlight(current.view(), selected_result(current)); },
         {}, [&] { return can_flip_highlight(current.view(), selected_result(current)); }},
        {Menu::compare, "Both toggles, 2×2", "Shows both interpolations with both highlights.", {ctrl('4')},
         [&] { view = cross_both_toggles(current.scene(), view); }},
        {Menu::compare, "Show what changed", "Compares the shaders that the toggles have rewritten with your own text.", {},
         [&] { show_what_changed(current, lab.messages, lab.window->gui().fonts()); },
         {}, [&] { return is_rewritten(selected_result(current)); }},
        group({Menu::compare, "Add view", "Adds a copy of the selected view.", {ctrl('t')},
               [&] { view = duplicate_view(current.scene(), view); },
               {}, has_room_for_view}),
        {Menu::compare, "Remove view", "Removes the selected view.", {ctrl('w')},
         [&] { view = remove_view(current.scene(), view); }, {}, has_two_views},
        {Menu::compare, "Next view", "Selects the next view.", {ctrl(SDLK_PAGEDOWN)},
         [&] { view = (view + 1) % current.scene().views.size(); }, {}, has_two_views},
        {Menu::compare, "Pin this version", "Adds a view with its own copy of the shaders, to compare your next edits with.",
         {ctrl('k')}, [&] { pin(current); },
         {}, [&, has_room_for_view] { return has_room_for_view() && selected_result(current).shown; }},
        group(layout("Grid", "Shows all views side by side.", current, Layout::grid, ctrl('1'))),
        layout("Wipe", "Shows two views in one picture, with a divider to drag.", current, Layout::wipe, ctrl('2')),
        layout("Difference", "Shows a heat map of where two views differ.", current, Layout::difference, ctrl('3')),
        group(option(Menu::compare, "Probe", "Click a pixel to see its vectors and terms in every view.",
                     panels.tools.shown, Tool::probe, Tool::none, plain(SDLK_F7))),
        option(Menu::compare, "Plots", "Plots each view's lighting model from its live GLSL.",
               panels.tools.shown, Tool::plots, Tool::none, plain(SDLK_F8)),
        {Menu::compare, "Show variable at cursor", "Paints the mesh with the value that it has after this line.",
         {plain(SDLK_F9)}, [&] { panels.tools.show_variable(variable_at_cursor(editors, lab.editing())); }, {},
         [&] { return !editors.word_at_cursor(lab.editing()).empty(); }},
        toggle(Menu::compare, "Mark bad pixels", "Marks colours that are NaN, infinite, negative or over 1.",
               panels.tools.marks, plain(SDLK_F10)),

        {Menu::presets, "Lessons…", "Shows the built-in presets with their pictures.", {ctrl('l')},
         [&] { lab.open_gallery(Shelf::lessons); }},
        {Menu::presets, "Exercises…", "Shows the built-in exercises, and which of them you have solved.",
         {ctrl_shift('l')}, [&] { lab.open_gallery(Shelf::exercises); }},
        {Menu::presets, "Next lesson", "Opens the next built-in preset.", {Shortcut{.key = SDLK_RIGHT, .alt = true}},
         [&] { lab.opener.step_lesson(1); }},
        {Menu::presets, "Previous lesson", "Opens the previous built-in preset.",
         {Shortcut{.key = SDLK_LEFT, .alt = true}}, [&] { lab.opener.step_lesson(-1); }},
        group({Menu::presets, "Make an exercise", "Makes the selected view's shaders the solution of a task for others.",
               {}, [&] { make_exercise_of_view(current, lab.messages); panels.show_notes = true; },
               {}, [&] { return selected_result(current).image && !selected_result(current).stale; }}),

        {Menu::help, "Keys and mouse", "Shows every command with its key.", {plain(SDLK_F1)},
         [&] { dialogs.open(help_sheet(lab.commands)); }},
    };
}
// clang-format on

} // namespace

std::vector<Command> command_table(Lab& lab) {
    std::vector<Command> table = window_commands(lab);
    std::ranges::move(
        edit_commands(lab.current, lab.panels.editors, lab.settings.editor_place, [&lab] { return lab.editing(); }),
        std::back_inserter(table));
    for (Command& command : table)
        command.action = [action = std::move(command.action), &current = lab.current] {
            action();
            keep_selection_valid(current);
        };
    return table;
}

} // namespace shadelab
