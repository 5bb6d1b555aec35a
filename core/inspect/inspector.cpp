#include "core/inspect/inspector.hpp"

#include "core/mesh/shapes.hpp"
#include "core/render/lab_macros.hpp"

namespace shadelab {

PreparedView Inspector::rewritten(const PreparedView& view, const Rewrite& rewrite) {
    require_shaders(view);
    PreparedView result = view;
    result.problems.clear();
    ViewLoader& loader = renderer_.loader();
    loader.set_shader(result, loader.shaders().rewritten(view.shader, rewrite));
    require_drawable(result);
    return result;
}

PreparedView Inspector::with_builtin_shaders(const PreparedView& view) {
    PreparedView result = view;
    View& own = result.state.view;
    const bool is_fixed = view.shader->report->glsl.stages.empty();
    own = {.interpolation = is_fixed ? Interpolation::gouraud : own.interpolation,
           .model = own.model == "phong" ? own.model : View().model,
           .terms = own.terms};
    result.state.environment.reset(); // Its tables are for another model.
    const ShaderChoice choice{.defines = lab_macros(result.state, result.materials)};
    ViewLoader& loader = renderer_.loader();
    loader.set_shader(result, builtin_shaders_.get(choice.defines, [&] {
        return loader.shaders().build(assemble_program(choice, {}), {});
    }));
    return result;
}

FloatImage Inspector::draw(const PreparedView& view, const DrawOptions& options, Rect region, Progress& progress,
                           LabUniforms uniforms) {
    const Pass pass{.view = &view,
                    .target = {options.size, 1, true},
                    .clear = glm::vec4(0, 0, 0, nothing_drawn),
                    .region = region,
                    .mouse = options.mouse,
                    .lab_uniforms = std::move(uniforms)};
    return renderer_.rasterizer().run(pass, progress).floats;
}

std::optional<glm::vec4> Inspector::draw_pixel(const PreparedView& view, const DrawOptions& options, glm::ivec2 pixel,
                                               Progress& progress, LabUniforms uniforms) {
    if (pixel.x < 0 || pixel.y < 0 || pixel.x >= options.size.x || pixel.y >= options.size.y) return std::nullopt;
    const glm::vec4 value = draw(view, options, {pixel, {1, 1}}, progress, std::move(uniforms)).pixels[0];
    return value.a == nothing_drawn ? std::nullopt : std::optional(value);
}

std::shared_ptr<GpuMesh> Inspector::screen_quad() {
    if (!screen_quad_)
        screen_quad_ = std::make_shared<GpuMesh>(
            std::make_shared<const MeshAsset>(MeshAsset{make_shape(screen_quad_shape, min_detail)}));
    return screen_quad_;
}

PreparedView unclamped(Inspector& inspector, const PreparedView& view) {
    require_drawable(view);
    if (view.shader->report->glsl.stages.empty()) return view;
    return inspector.rewritten(view, {"unclamped", "vec4(lab_color.rgb, 1.0)"});
}

void require_drawable(const PreparedView& view) {
    if (view.can_draw()) return;
    const auto error = std::ranges::find(view.problems, Severity::error, &Problem::severity);
    throw InputError(error != view.problems.end() ? *error : Problem{.message = "the view cannot be drawn"});
}

void require_shaders(const PreparedView& view) {
    require_drawable(view);
    if (view.shader->report->glsl.stages.empty())
        throw InputError("",
                         "the fixed-function model has no GLSL to look into; Gouraud with Blinn-Phong is its equal");
}

bool calls_lab_function(const GlslProgram& program, std::string_view name) {
    return std::ranges::any_of(program.stages, [&](const ShaderText& stage) {
        if (!includes_lab_lighting(stage)) return false;
        return std::ranges::count(stage.tree->called_from_main(), name, &Declaration::name) > 0;
    });
}

} // namespace shadelab
