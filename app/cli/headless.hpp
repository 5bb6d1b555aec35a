#pragma once

#include "app/cli/options.hpp"
#include "app/platform/gl_context.hpp"
#include "core/render/renderer.hpp"
#include "core/scene/passes.hpp"

namespace shadelab {

/// The scene that the files, --set and --time describe. Throws `InputError`.
[[nodiscard]] Scene open_scene(const Options& options, Problems& warnings);

/// The index of view `number`, which counts from 1. Throws `UsageError` if the scene has no such view.
[[nodiscard]] std::size_t view_index(const Scene& scene, int number);

/// A renderer that needs no display.
struct Headless {
    explicit Headless(Assets& assets) : renderer(assets) {}

    Video video{Video::Mode::headless};
    GlContext context;
    Renderer renderer;
};

/// What `--pass` names, if anything. Throws `UsageError`.
[[nodiscard]] std::optional<PassPick> pick_pass(const View& view, const std::string& name);

} // namespace shadelab
