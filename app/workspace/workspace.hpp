#pragma once

#include "app/workspace/document.hpp"
#include "app/workspace/history.hpp"
#include "core/base/problem.hpp"

#include <memory>
#include <set>

namespace shadelab {

/// The user's work: a scene, the buffers of its shaders, and how both differ from what is saved.
class Workspace {
public:
    /// `preset` is the path or built-in name that the scene came from, if any.
    explicit Workspace(Scene scene, std::string preset = {}, Problems warnings = {});

    [[nodiscard]] Scene& scene() { return scene_; }
    [[nodiscard]] const Scene& scene() const { return scene_; }
    /// The scene as it was last opened or saved.
    [[nodiscard]] const Scene& saved_scene() const { return saved_; }
    [[nodiscard]] const std::string& preset() const { return preset_; }
    /// What is wrong with the preset file itself.
    [[nodiscard]] const Problems& problems() const { return problems_; }
    [[nodiscard]] SceneHistory& history() { return history_; }

    /// The one buffer of a file. Null if the file cannot be read.
    [[nodiscard]] Document* open_document(const std::string& id);
    [[nodiscard]] std::vector<Document*> documents() const;

    /// The scene to draw: it also carries the unsaved text of files on disk, under their paths.
    [[nodiscard]] Scene snapshot();
    /// Takes a snapshot back as unsaved work.
    void restore(Scene snapshot);

    /// Where the camera and the clock stand does not count as work.
    [[nodiscard]] bool preset_modified();
    [[nodiscard]] bool files_modified() const;
    [[nodiscard]] bool modified() { return files_modified() || preset_modified(); }

    // These throw `InputError`, also for a file that has changed outside and waits for the user's choice.
    void save_files();
    /// Saves the files too, so that the preset opens to the same picture.
    void save_preset_as(const std::string& path);
    /// Writes a built-in, carried or hosted shader to a file, where it stands in for the original from now on.
    void move_to_disk(const std::string& id, const std::string& path);

    /// The name of the built-in file that `id` is, or stands in for. Empty if there is none.
    [[nodiscard]] std::string builtin_behind(const std::string& id) const;
    void revert_to_builtin(const std::string& id);

    /// The paths of the preset and of the buffers on disk.
    [[nodiscard]] std::set<std::string> files() const;
    /// Takes in what other programs wrote to these paths, and keeps the user's own changes.
    void reload(const std::set<std::string>& paths);

private:
    void collect_edits();
    [[nodiscard]] Scene scene_to_save();
    void reload_preset();

    Scene scene_;
    Scene saved_;
    std::string preset_;
    Problems problems_;
    SceneHistory history_;
    std::vector<std::unique_ptr<Document>> documents_;
};

} // namespace shadelab
