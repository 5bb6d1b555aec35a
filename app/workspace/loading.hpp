#pragma once

#include "core/files/programs.hpp"
#include "core/scene/assets.hpp"

#include <functional>
#include <future>
#include <thread>

namespace shadelab {

/// Files that are ready to join the workspace. While this lives, their meshes and images stay loaded.
struct Loaded {
    std::vector<std::string> files;
    std::string preset; ///< Empty if the files join the open scene.
    Scene scene;        ///< The preset's.
    Problems warnings;
    std::vector<std::shared_ptr<const void>> assets;
    bool has_linear_colors = false; ///< Of a mesh among the files, which then looks right only with sRGB on.

    /// A folder, or a file with several programs, is left for the user to choose from.
    Path program_source;
    std::vector<ShaderSet> programs;
    std::vector<std::string> joining; ///< The other files.
};

/// Reads `files` as they would join `scene`. Throws `Cancelled`, or `InputError` if one of them is of no use. A preset
/// whose own files are at fault still loads, so that it can be mended.
[[nodiscard]] Loaded load_files(const std::vector<std::string>& files, const Scene& scene, std::size_t view,
                                Assets& assets, Progress& progress);

/// `load_files` on a thread of its own. Destroying it cancels the work.
class Loading {
public:
    /// `on_done` is called on that thread.
    Loading(const std::vector<std::string>& files, const Scene& scene, std::size_t view, Assets& assets,
            const std::function<void()>& on_done);
    ~Loading() { progress_.cancel(); }

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] float fraction() const { return progress_.fraction(); }
    [[nodiscard]] bool done() const;
    /// Throws as `load_files` does.
    [[nodiscard]] Loaded take() { return result_.get(); }

private:
    std::string name_;
    Progress progress_;
    std::future<Loaded> result_;
    std::jthread thread_;
};

} // namespace shadelab
