#include "app/cli/headless.hpp"
#include "app/cli/subcommands.hpp"
#include "core/draw/pass_pictures.hpp"
#include "core/image/codec.hpp"
#include "core/os/memory.hpp"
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

Path path_of_frame(const Options& options, int frame) {
    if (!options.frames) return options.output;
    return with_extension(options.output, "") + fmt::format("-{:04}", frame + 1) + file_extension(options.output);
}

/// A driver's first draw takes a while, whatever it shows.
void warm_up(Renderer& renderer, const Options& options) {
    Problems problems;
    Progress progress;
    static_cast<void>(render_view(renderer, {.mesh = {.detail = 4}}, 0, {{8, 8}, options.samples}, problems, progress));
}

} // namespace

void run_render(const Options& options, Problems& problems) {
    reuse_freed_memory(); // The driver then draws in what the mesh's reader has left.
    const Scene scene = open_scene(options, problems);
    std::optional<std::size_t> view;
    if (options.view || !options.pass.empty()) view = view_index(scene, options.view.value_or(1));
    const std::optional<PassPick> pass = pick_pass(scene.views[view.value_or(0)], options.pass);

    // A large mesh loads while the driver starts.
    Assets assets;
    Progress progress;
    const auto mesh = std::async(std::launch::async,
                                 [&] { return assets.mesh(resolve_view(scene, view.value_or(0)).mesh, progress); });
    Headless headless(assets);
    if (mesh.wait_for(std::chrono::seconds(0)) != std::future_status::ready) warm_up(headless.renderer, options);
    mesh.wait();

    const std::vector<PreparedView> kept_loaded = prepare_views(headless.renderer, scene, view, problems, progress);
    const DrawOptions draw{options.size, options.samples};
    std::vector<FileContent> files(options.frames.value_or(1)); // Written last, so that a failure leaves none.
    for (int frame = 0; frame < std::ssize(files); ++frame) {
        const Scene moment = scene_of_frame(scene, options, frame, problems);
        files[frame].path = path_of_frame(options, frame);
        Image image = view ? render_view(headless.renderer, moment, *view, draw, problems, progress, kept_loaded)
                           : render_layout(headless.renderer, moment, draw, problems, progress, kept_loaded);
        if (pass) image = kept_loaded[0].pictures->read(pass->index, pass->output);
        if (image.pixels.empty()) throw UsageError("that pass has no such output: " + options.pass);
        files[frame].bytes = encode_png(image);
        for (const PreparedView& each : kept_loaded)
            if (each.pictures) each.pictures->end_frame();
    }
    save_files(files);
}

} // namespace shadelab
