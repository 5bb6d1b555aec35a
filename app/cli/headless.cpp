#include "app/cli/headless.hpp"

#include "app/workspace/view_edits.hpp"
#include "core/scene/assign.hpp"
#include "core/scene/open.hpp"

#include <fmt/core.h>

namespace shadelab {

Scene open_scene(const Options& options, Problems& warnings) {
    Problems* const notes = options.subcommand == Subcommand::window ? nullptr : &warnings; // The window asks.
    Scene scene = with_assignments(open_files(options.files, warnings, notes), options.assignments, warnings);
    scene.animation.time = options.time.value_or(scene.animation.time);
    if (options.four_ways) cross_both_toggles(scene, 0);
    return scene;
}

std::size_t view_index(const Scene& scene, int number) {
    if (number > std::ssize(scene.views))
        throw UsageError(fmt::format("there is no view {}: the scene has {}", number, scene.views.size()));
    return number - 1;
}

std::optional<PassPick> pick_pass(const View& view, const std::string& name) {
    if (name.empty()) return std::nullopt;
    const std::string text = "pass." + name;
    const PassSource source = parse_pass_source(text).value_or(PassSource());
    const auto pass = std::ranges::find(view.passes, source.name, &ViewPass::name);
    if (pass == view.passes.end() || source.is_depth)
        throw UsageError(fmt::format("--pass takes NAME or NAME.1 to .7 of one of the view's passes, found {}", name));
    return PassPick{static_cast<std::size_t>(pass - view.passes.begin()), source.output};
}

} // namespace shadelab
