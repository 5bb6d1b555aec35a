#include "app/window/saving.hpp"

#include "app/panels/file_browser.hpp"
#include "core/files/display.hpp"
#include "core/files/host_file.hpp"
#include "core/os/disk.hpp"
#include "core/scene/shadertoy.hpp"

namespace shadelab {
namespace {

constexpr const char* unsaved_title = "Save your work?";

bool attempt(Messages& messages, const std::string& name, const std::function<void()>& write) {
    try {
        write();
    } catch (const InputError& error) {
        complain(messages, "The file was not saved", error.problem());
        return false;
    }
    notify(messages, "Saved " + name);
    return true;
}

bool write_preset(const FileContext& files, const Path& path) {
    const bool saved =
        attempt(files.messages, readable(display_path(path)), [&] { files.current.workspace.save_preset_as(path); });
    if (saved) remember_file(files.settings, files.current.workspace.preset());
    keep_selection_valid(files.current);
    return saved;
}

/// The names of the files on disk that have edits.
std::string edited_files(const Workspace& workspace) {
    std::string names;
    for (const Document* document : workspace.documents())
        if (document->on_disk() && document->modified())
            names += (names.empty() ? "" : ", ") + display_name(document->id());
    return names;
}

bool write_files(const FileContext& files) {
    Workspace& workspace = files.current.workspace;
    for (const Document* document : workspace.documents())
        if (document->on_disk() && document->modified()) files.changed_files.insert(document->id());
    return !workspace.files_modified() ||
           attempt(files.messages, edited_files(workspace), [&] { workspace.save_files(); });
}

bool can_write_preset(const Workspace& workspace) {
    return is_on_disk(workspace.preset()) && !holds_shadertoy_export(workspace.preset());
}

/// "page-two.frag" for the fragment shader "page.html#two".
std::string own_file_name(const Scene& scene, const std::string& id) {
    if (!is_hosted(id)) return file_name(id);
    const auto is_in = [&](std::string View::*stage) { return std::ranges::count(scene.views, id, stage) > 0; };
    const bool vertex = is_in(&View::vertex);
    const char* const extension = is_in(&View::tess_control) && !vertex      ? ".tesc"
                                  : is_in(&View::tess_evaluation) && !vertex ? ".tese"
                                  : is_in(&View::geometry) && !vertex        ? ".geom"
                                  : vertex == is_in(&View::fragment)         ? ".glsl"
                                  : vertex                                   ? ".vert"
                                                                             : ".frag";
    return file_stem(host_of(id)) + '-' + id.substr(id.rfind('#') + 1) + extension;
}

/// If an edited shader cannot go back into the file that it came from, offers a file of its own, and returns true.
bool offers_own_file(const FileContext& files, const std::function<void()>& then) {
    const std::vector<Document*> documents = files.current.workspace.documents();
    const auto document = std::ranges::find_if(documents, &Document::needs_own_file);
    if (document == documents.end()) return false;
    const std::string id = (*document)->id();
    files.messages.dialogs.open(
        question("Save the shader as a new file?",
                 display_name(id) + " is not one plain string, or its new text cannot stand in one, so " +
                     display_name(host_of(id)) + " is left as it is.",
                 {{"Save as file…", [files, id, then] { save_as_file(files, id, then); }}, {"Cancel"}}));
    return true;
}

void save_shaders(const FileContext& files) {
    if (!offers_own_file(files, [files] { save_shaders(files); })) write_files(files);
}

void save_everything(const FileContext& files, const std::function<void()>& then) {
    if (offers_own_file(files, [files, then] { save_everything(files, then); })) return;
    Workspace& workspace = files.current.workspace;
    if (workspace.preset_modified() && !can_write_preset(workspace)) return save_preset_as(files, then);
    if (workspace.preset_modified() ? write_preset(files, std::string(workspace.preset())) : write_files(files)) then();
}

} // namespace

void save(const FileContext& files, const std::string& focused_file) {
    const auto save_the_rest = [files] {
        can_write_preset(files.current.workspace) ? save(files, "") : save_shaders(files);
    };
    if (offers_own_file(files, save_the_rest)) return;
    Workspace& workspace = files.current.workspace;
    const Document* const focused = focused_file.empty() ? nullptr : workspace.open_document(focused_file);
    const bool on_file = focused != nullptr && focused->on_disk();
    const bool camera_moved = workspace.scene().camera != workspace.saved_scene().camera;
    // A preset that someone wrote by hand keeps its comments for as long as nothing in it changes.
    if (can_write_preset(workspace) && (workspace.preset_modified() || (!on_file && camera_moved)))
        write_preset(files, std::string(workspace.preset()));
    else if (on_file || can_write_preset(workspace))
        write_files(files);
    else
        save_preset_as(files);
}

void save_preset_as(const FileContext& files, const std::function<void()>& then) {
    if (offers_own_file(files, [files, then] { save_preset_as(files, then); })) return;
    const std::string& preset = files.current.workspace.preset();
    files.messages.dialogs.open(
        file_browser({.title = "Save the preset",
                      .folder = working_folder(files.current.workspace),
                      .kinds = {FileKind::preset},
                      .suggested_name = can_write_preset(files.current.workspace) ? file_name(preset) : "my-scene.json",
                      .on_chosen = [files, then](const auto& paths) {
                          if (write_preset(files, paths[0]) && then) then();
                      }}));
}

void save_as_file(const FileContext& files, const std::string& id, const std::function<void()>& then) {
    const std::string name = own_file_name(files.current.scene(), id);
    const auto write = [files, id, then](const auto& paths) {
        const auto move = [&] { files.current.workspace.move_to_disk(id, paths[0]); };
        if (attempt(files.messages, readable(display_path(paths[0])), move) && then) then();
    };
    files.messages.dialogs.open(
        file_browser({.title = "Save " + display_name(id) + " as a file",
                      .folder = is_hosted(id) ? parent_folder(id) : working_folder(files.current.workspace),
                      .kinds = {kind_of_file(name), FileKind::glsl},
                      .suggested_name = name,
                      .on_chosen = write}));
}

void ask_to_save(const FileContext& files, const std::function<void()>& then) {
    Workspace& workspace = files.current.workspace;
    std::string what = edited_files(workspace);
    if (workspace.preset_modified())
        what += (what.empty() ? "" : ", and in ") +
                (is_on_disk(workspace.preset()) ? display_name(workspace.preset()) : "this scene");
    if (what.empty()) return then();
    files.messages.dialogs.open(
        question(unsaved_title, "There are unsaved changes in " + what + ".",
                 {{"Save", [files, then] { save_everything(files, then); }}, {"Discard", then}, {"Cancel"}}));
}

void ask_to_quit(const FileContext& files, bool& quit) {
    if (!files.messages.dialogs.has(unsaved_title)) ask_to_save(files, [&quit] { quit = true; });
}

Path working_folder(const Workspace& workspace) {
    if (is_on_disk(workspace.preset())) return parent_folder(workspace.preset());
    for (const Document* document : workspace.documents())
        if (document->on_disk()) return parent_folder(document->id());
    return current_folder();
}

} // namespace shadelab
