#include "app/window/saving.hpp"

#include "app/panels/file_browser.hpp"
#include "app/window/opening.hpp"
#include "core/files/display.hpp"

namespace shadelab {
namespace {

constexpr const char* unsaved_title = "Save your work?";

bool attempt(Lab& lab, const std::string& name, const std::function<void()>& write) {
    try {
        write();
    } catch (const InputError& error) {
        complain(lab, "The file was not saved", error.problem());
        return false;
    }
    notify(lab, "Saved " + name);
    return true;
}

bool write_preset(Lab& lab, const std::string& path) {
    const bool saved = attempt(lab, display_path(path), [&] { lab.desk.workspace.save_preset_as(path); });
    if (saved) remember_file(lab.settings, lab.desk.workspace.preset());
    keep_selection_valid(lab);
    return saved;
}

/// The names of the files on disk that have edits.
std::string edited_files(const Workspace& workspace) {
    std::string names;
    for (const Document* document : workspace.documents())
        if (document->on_disk() && document->modified())
            names += (names.empty() ? "" : ", ") + file_name(document->id());
    return names;
}

bool write_files(Lab& lab) {
    Workspace& workspace = lab.desk.workspace;
    for (const Document* document : workspace.documents())
        if (document->on_disk() && document->modified()) lab.changed_files.insert(document->id());
    return !workspace.files_modified() || attempt(lab, edited_files(workspace), [&] { workspace.save_files(); });
}

void save_everything(Lab& lab, const std::function<void()>& then) {
    Workspace& workspace = lab.desk.workspace;
    if (workspace.preset_modified() && !is_on_disk(workspace.preset())) return save_preset_as(lab, then);
    if (workspace.preset_modified() ? write_preset(lab, std::string(workspace.preset())) : write_files(lab)) then();
}

} // namespace

void save(Lab& lab) {
    Workspace& workspace = lab.desk.workspace;
    const Document* const current = workspace.open_document(lab.desk.editors.current_file());
    const bool on_file = lab.desk.editors.focused() && current != nullptr && current->on_disk();
    const bool camera_moved = lab.scene().camera != workspace.saved_scene().camera;
    // A preset that someone wrote by hand keeps its comments for as long as nothing in it changes.
    if (is_on_disk(workspace.preset()) && (workspace.preset_modified() || (!on_file && camera_moved)))
        write_preset(lab, std::string(workspace.preset()));
    else if (on_file || is_on_disk(workspace.preset()))
        write_files(lab);
    else
        save_preset_as(lab);
}

void save_preset_as(Lab& lab, const std::function<void()>& then) {
    const std::string& preset = lab.desk.workspace.preset();
    lab.dialogs.open(file_browser({.title = "Save the preset",
                                   .folder = working_folder(lab),
                                   .kinds = {FileKind::preset},
                                   .suggested_name = is_on_disk(preset) ? file_name(preset) : "my-scene.json",
                                   .on_chosen = [&lab, then](const auto& paths) {
                                       if (write_preset(lab, paths[0]) && then) then();
                                   }}));
}

void save_as_file(Lab& lab, const std::string& id) {
    lab.dialogs.open(file_browser({.title = "Save " + file_name(id) + " as a file",
                                   .folder = working_folder(lab),
                                   .kinds = {kind_of_file(id), FileKind::glsl},
                                   .suggested_name = file_name(id),
                                   .on_chosen = [&lab, id](const auto& paths) {
                                       attempt(lab, display_path(paths[0]),
                                               [&] { lab.desk.workspace.move_to_disk(id, paths[0]); });
                                   }}));
}

void after_seeing_to_work(Lab& lab, const std::function<void()>& then) {
    Workspace& workspace = lab.desk.workspace;
    std::string what = edited_files(workspace);
    if (workspace.preset_modified())
        what += (what.empty() ? "" : ", and in ") +
                (is_on_disk(workspace.preset()) ? file_name(workspace.preset()) : "this scene");
    if (what.empty()) return then();
    lab.dialogs.open(question(unsaved_title, "There are unsaved changes in " + what + ".",
                              {{"Save", [&lab, then] { save_everything(lab, then); }}, {"Discard", then}, {"Cancel"}}));
}

void ask_to_quit(Lab& lab) {
    if (!lab.dialogs.has(unsaved_title)) after_seeing_to_work(lab, [&lab] { lab.quit = true; });
}

} // namespace shadelab
