#pragma once

#include "app/window/messages.hpp"
#include "app/window/open_scene.hpp"
#include "app/workspace/settings.hpp"

// `then` runs only if all went well and the user did not cancel.

namespace shadelab {

/// What reading and writing the user's files touches. Dialogs keep copies of it.
struct FileContext {
    OpenScene& current;
    Messages& messages;
    Settings& settings;            ///< For its recent files.
    std::set<Path>& changed_files; ///< Not yet told to the render thread.
};

/// Saves the edited files, and the preset if it has a file. Otherwise it asks for a name, unless the user is at work
/// on a shader on disk. `focused_file` is empty while no editor has the focus.
void save(const FileContext& files, const std::string& focused_file);
void save_preset_as(const FileContext& files, const std::function<void()>& then = {});
void save_as_file(const FileContext& files, const std::string& id, const std::function<void()>& then = {});

/// If there is unsaved work, asks whether to save it first.
void ask_to_save(const FileContext& files, const std::function<void()>& then);
void ask_to_quit(const FileContext& files, bool& quit);

/// Where a file browser starts.
[[nodiscard]] Path working_folder(const Workspace& workspace);

} // namespace shadelab
