#include "core/draw/pass.hpp"

namespace shadelab {

std::vector<Pass> passes_of(const PreparedView& view, const DrawOptions& options) {
    constexpr glm::vec4 wire_color{0.85F, 0.88F, 0.92F, 1};
    const Pass surface{.view = &view,
                       .target = {options.size, options.samples},
                       .clear = glm::vec4(view.state.background, 1),
                       .mouse = options.mouse,
                       .is_timed = true};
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
