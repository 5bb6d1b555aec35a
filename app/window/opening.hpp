#pragma once

#include "app/window/saving.hpp"
#include "app/workspace/loading.hpp"

namespace shadelab {

/// Loads what the user picks in the background, so that the scene changes only once it has loaded.
class Opener {
public:
    /// `wake` asks for a call of `finish_loading`, from any thread.
    Opener(FileContext files, Assets& assets, ReplaceScene replace_scene, std::function<void()> wake);
    Opener(const Opener&) = delete;
    Opener& operator=(const Opener&) = delete;

    /// A preset replaces the scene, once the user has answered for unsaved work; other files join it.
    void open(const std::vector<Path>& paths);
    /// For a start with these files: lets the user pick, if a folder or file among them has several programs.
    void offer_choice(std::vector<Path> paths);
    void browse();
    void browse_for(const FileRequest& request);
    void new_scene();
    /// Opens the built-in preset that is `steps` on from the open one.
    void step_lesson(int steps);

    /// Null while nothing loads.
    [[nodiscard]] const Loading* loading() const { return loading_.get(); }
    void cancel() { loading_.reset(); }
    /// Takes in a load that has finished.
    void finish_loading();
    /// Call once the render thread holds the meshes and images that were loaded for it.
    void release_assets() { preloaded_.clear(); }

private:
    void start_loading(const std::vector<Path>& paths, std::function<void(const Loaded&)> on_loaded);
    void open_preset(const Loaded& loaded);
    void offer_programs(const Loaded& loaded);

    FileContext files_;
    Assets& assets_;
    ReplaceScene replace_scene_;
    std::function<void()> wake_;
    std::unique_ptr<Loading> loading_;
    std::function<void(const Loaded&)> on_loaded_;
    std::vector<std::shared_ptr<const void>> preloaded_;
};

/// Adds those that are on disk to the recent files.
void remember_files(Settings& settings, const std::vector<Path>& paths);

/// Takes in what other programs wrote to these files.
void reload_files(const FileContext& files, const std::set<Path>& paths);

} // namespace shadelab
