#include "app/cli/headless.hpp"
#include "app/cli/subcommands.hpp"
#include "core/image/codec.hpp"
#include "core/os/save.hpp"
#include "core/render/compose.hpp"
#include "core/scene/assign.hpp"
#include "core/scene/view_state.hpp"

#include <fmt/core.h>

#include <future>

namespace shadelab {
namespace {

Scene scene_of_frame(Scene scene, const Options& options, int frame, Problems& warnings) {
    if (!options.sweep) {
        scene.animation.time += static_cast<float>(frame) / options.frames_per_second;
        return scene;
    }
    const double share = frame == 0 ? 0 : static_cast<double>(frame) / (*options.frames - 1);
    const double value = std::lerp(options.sweep->from, options.sweep->to, share);
    const auto with_value = [&](double number) {
        return with_assignments(scene, std::array{fmt::format("{}={}", options.sweep->pointer, number)}, warnings);
    };
    try {
        return with_value(value);
    } catch (const InputError&) { // It may be a count, such as the mesh's detail.
        if (options.sweep->from != std::round(options.sweep->from) ||
            options.sweep->to != std::round(options.sweep->to))
            throw;
        return with_value(std::round(value));
    }
}

std::filesystem::path path_of_frame(const Options& options, int frame) {
    std::filesystem::path path = options.output;
    if (!options.frames) return path;
    return path.replace_filename(fmt::format("{}-{:04}{}", path.stem().string(), frame + 1, path.extension().string()));
}

/// Writes all the frames or none: the new files first, since only those can be taken back.
void save_frames(const Options& options, const std::vector<std::string>& files) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    std::vector<int> fresh;
    std::vector<int> replacing;
    for (int frame = 0; frame < std::ssize(files); ++frame) {
        const fs::path path = path_of_frame(options, frame);
        const fs::file_status status = fs::status(path, ignored);
        if (fs::is_directory(status)) throw InputError(path, "cannot be saved: it is a folder");
        if (fs::exists(status) && (status.permissions() & static_cast<fs::perms>(0222)) == fs::perms::none)
            throw InputError(path, "cannot be saved: the file is read-only");
        (fs::exists(fs::symlink_status(path, ignored)) ? replacing : fresh).push_back(frame);
    }
    try {
        for (const std::vector<int>& frames : {fresh, replacing})
            for (const int frame : frames)
                save_file(path_of_frame(options, frame), files[frame]);
    } catch (const InputError&) {
        for (const int frame : fresh)
            fs::remove(path_of_frame(options, frame), ignored);
        throw;
    }
}

} // namespace

void run_render(const Options& options, Problems& problems) {
    const Scene scene = open_scene(options, problems);
    std::optional<std::size_t> view;
    if (options.view) view = view_index(scene, *options.view);

    // A large mesh loads while the driver starts.
    Assets assets;
    Progress progress;
    const auto mesh = std::async(std::launch::async,
                                 [&] { return assets.mesh(resolve_view(scene, view.value_or(0)).mesh, progress); });
    Headless headless(assets);
    mesh.wait();

    const std::vector<PreparedView> kept_loaded = prepare_views(headless.renderer, scene, view, problems, progress);
    const DrawOptions draw{options.size, options.samples};
    std::vector<std::string> files(options.frames.value_or(1)); // Written last, so that a failure leaves none.
    for (int frame = 0; frame < std::ssize(files); ++frame) {
        const Scene moment = scene_of_frame(scene, options, frame, problems);
        files[frame] = encode_png(view ? render_view(headless.renderer, moment, *view, draw, problems, progress)
                                       : render_layout(headless.renderer, moment, draw, problems, progress));
    }
    save_frames(options, files);
}

} // namespace shadelab
