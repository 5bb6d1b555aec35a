#include "app/cli/subcommands.hpp"

#include "app/cli/headless.hpp"
#include "app/window/window.hpp"
#include "core/scene/framing.hpp"
#include "core/scene/layout.hpp"
#include "core/scene/open.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

void list_presets(Problems& problems) {
    for (const std::string& name : builtin_presets())
        fmt::print("{:<24} {}\n", name, load_preset(name, problems).title);
}

void open_window(const Options& options) {
    Problems warnings; // The window lists these itself.
    Scene scene = open_scene(options, warnings);
    // A model that comes alone is there to be looked at. One that comes with shaders is only framed.
    const auto is_mesh = [](const std::string& file) { return kind_of_file(file) == FileKind::mesh; };
    if (preset_among(options.files).empty() && std::ranges::any_of(options.files, is_mesh)) {
        Options staged = options;
        staged.files.emplace_back(studio_preset);
        if (options.files.size() == 1) scene = open_scene(staged, warnings);
        scene.title.clear();
        scene.notes.clear();
        if (options.files.size() > 1 && scene.camera == Camera()) scene.camera.frame = true;
    }
    run_window(std::move(scene), options.files, warnings);
}

void run_save(const Options& options, Problems& problems) {
    const Scene scene = open_scene(options, problems);
    Assets assets;
    Progress progress;
    save_preset(with_camera_placed(scene, lay_out(scene, options.size).front().picture.size, assets, progress),
                options.output);
}

void dispatch(const Options& options, Problems& problems, JsonObject& result) {
    if (options.subcommand == Subcommand::window) return open_window(options); // Its recovery file tells of a crash.
    const CrashReport crash_report = report_any_crash(options);
    switch (options.subcommand) {
    case Subcommand::window: break;
    case Subcommand::render: return run_render(options, problems);
    case Subcommand::check: return run_check(options, problems, result);
    case Subcommand::diff: return run_diff(options, problems, result);
    case Subcommand::probe: return run_probe(options, problems, result);
    case Subcommand::mark: return run_mark(options, problems, result);
    case Subcommand::save: return run_save(options, problems);
    case Subcommand::presets: return list_presets(problems);
    }
}

} // namespace

int run(const Options& options) {
    Problems problems;
    JsonObject result;
    try {
        dispatch(options, problems, result);
    } catch (const UsageError& error) {
        return report_usage_error(options, error.what());
    } catch (const InputError& error) {
        merge(problems, {error.problem()});
    } catch (const PlatformError& error) {
        const char* way_out = "; `shadelab render FILE... -o OUT.png` draws without a window";
        problems.push_back(
            {.message = error.what() + std::string(options.subcommand == Subcommand::window ? way_out : "")});
    } catch (const std::bad_alloc&) {
        problems.push_back({.message = "there is not enough memory"});
    } catch (const std::exception& error) {
        problems.push_back({.message = error.what()});
    }
    return report_outcome(options, problems, result);
}

} // namespace shadelab
