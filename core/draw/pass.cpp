#include "core/draw/pass.hpp"

#include "core/draw/surroundings.hpp"

namespace shadelab {

bool is_guarded(const PreparedView& view) {
    const auto has_loops = [](const std::shared_ptr<const Shader>& shader) {
        return shader && !shader->loops_of(Stage::fragment).empty();
    };
    return has_loops(view.shader) ||
           (view.surroundings && view.surroundings->floor && has_loops(view.surroundings->floor->shader));
}

std::vector<Pass> passes_of(const PreparedView& view, const DrawOptions& options) {
    constexpr glm::vec4 wire_color{0.85F, 0.88F, 0.92F, 1};
    const Pass surface{.view = &view,
                       .target = {options.size, options.samples},
                       .clear = glm::vec4(view.state.background, 1),
                       .mouse = options.mouse,
                       .is_timed = true,
                       .is_whole = true};
    std::vector<Pass> passes{surface};
    const auto overlay = [&](Primitives primitives) -> Pass& {
        return passes.emplace_back(
            Pass{.view = &view, .target = surface.target, .primitives = primitives, .mouse = options.mouse});
    };
    if (view.state.view.wireframe) overlay(Primitives::wireframe).lab_uniforms[paint_uniform] = wire_color;
    if (view.state.view.show_normals) overlay(Primitives::normals);
    return passes;
}

} // namespace shadelab
