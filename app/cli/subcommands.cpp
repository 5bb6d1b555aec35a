#include "app/cli/subcommands.hpp"

#include "app/cli/headless.hpp"
#include "app/window/window.hpp"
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
    run_window(std::move(scene), options.files, warnings);
}

void dispatch(const Options& options, Problems& problems, JsonObject& result) {
    switch (options.subcommand) {
    case Subcommand::window: return open_window(options);
    case Subcommand::render: return run_render(options, problems);
    case Subcommand::check: return run_check(options, problems, result);
    case Subcommand::diff: return run_diff(options, problems, result);
    case Subcommand::probe: return run_probe(options, problems, result);
    case Subcommand::mark: return run_mark(options, problems, result);
    case Subcommand::save: return save_preset(open_scene(options, problems), options.output);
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
