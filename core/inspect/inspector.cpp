#include "core/inspect/inspector.hpp"

#include "core/glsl/loop_guard.hpp"
#include "core/glsl/scopes.hpp"
#include "core/mesh/shapes.hpp"
#include "core/render/guarded_draw.hpp"
#include "core/render/lab_macros.hpp"

#include <fmt/core.h>
#include <glad/gl.h>

namespace shadelab {
namespace {

/// In the alpha of a fragment that ran out of turns, with the loop's number in red.
constexpr float overrun_mark = -3.4567891e37F;

Shader build_rewritten(ShaderCache& cache, const PreparedView& view, const Rewrite& rewrite) {
    const ShaderReport& original = *view.shader->report;
    GlslProgram source = original.glsl;
    if (rewrite.edit) rewrite.edit(source);

    WrapOptions options{.guard = view.state.loop_limit > 0, .fragment_result = rewrite.result};
    if (Tokens trial = source.stages.back().tokens; options.guard && !guard_loops(trial, "0").empty())
        options.fragment_result = fmt::format("lab_steps > {} ? vec4(lab_loop, 0.0, 0.0, {}) : ({})",
                                              pixel_limit_uniform, overrun_mark, rewrite.result);
    Shader shader = cache.build(std::move(source), options);

    // Inputs are partly known by their use, which a rewrite may have changed.
    auto report = std::make_shared<ShaderReport>(*shader.report);
    for (ShaderInput& input : report->inputs)
        if (const auto known = std::ranges::find(original.inputs, input.name, &ShaderInput::name);
            known != original.inputs.end())
            input = *known;
    shader.report = std::move(report);
    return shader;
}

/// Copies `tile` of the bound target into `image`, which holds `region`. Stops at a fragment that ran out of turns.
std::optional<Overrun> read_tile(Rect tile, int target_height, Rect region, FloatImage& image) {
    FloatImage upside_down(tile.size);
    glPixelStorei(GL_PACK_ROW_LENGTH, 0);
    glReadPixels(tile.corner.x, target_height - tile.corner.y - tile.size.y, tile.size.x, tile.size.y, GL_RGBA,
                 GL_FLOAT, upside_down.pixels.data());
    const glm::ivec2 offset = tile.corner - region.corner;
    for (int y = 0; y < tile.size.y; ++y)
        for (int x = 0; x < tile.size.x; ++x) {
            const glm::vec4 pixel = upside_down.at(x, tile.size.y - 1 - y);
            if (pixel.a == overrun_mark) return Overrun{tile.corner + glm::ivec2(x, y), static_cast<int>(pixel.r)};
            image.at(offset.x + x, offset.y + y) = pixel;
        }
    return std::nullopt;
}

Problem overrun_problem(const PreparedView& view, int loop) {
    const std::vector<Origin>& loops = view.shader->fragment_loops;
    const Origin origin = loops[loop >= 1 && loop <= std::ssize(loops) ? loop - 1 : 0];
    return view.shader->report->glsl.stages.back().problem_at(
        origin, fmt::format("the shader runs too long: it passed {} turns for one pixel", view.state.loop_limit));
}

} // namespace

PreparedView Inspector::rewritten(const PreparedView& view, const Rewrite& rewrite) {
    require_shaders(view);
    PreparedView result = view;
    result.problems.clear();
    ViewLoader& loader = renderer_.loader();
    loader.set_shader(result, shaders_.get({view.shader, rewrite.name},
                                           [&] { return build_rewritten(loader.shaders(), view, rewrite); }));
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
    const ShaderChoice choice{.defines = lab_macros(result.state, result.materials)};
    std::string name;
    for (const auto& [macro, value] : choice.defines)
        name += value + ' ';
    ViewLoader& loader = renderer_.loader();
    loader.set_shader(result, shaders_.get({nullptr, name},
                                           [&] { return loader.shaders().build(assemble_program(choice, {}), {}); }));
    return result;
}

FloatImage Inspector::draw(const PreparedView& view, const DrawOptions& options, Rect region, Progress& progress) {
    const gl::TargetFormat format{options.size, 1, true};
    const std::shared_ptr<const gl::Target> target = targets_.get(format, [&] { return gl::Target(format); });
    Pass pass{options.size, options.mouse};
    const gl::Enabled scissor(GL_SCISSOR_TEST);
    if (view.shader->vertex_check) {
        target->begin(region, {});
        check_vertex_loops(view, pass, progress);
    }

    FloatImage image(region.size);
    const auto attempt = [&](Rect tile, int limit) {
        progress.report(0);
        pass.pixel_turns = limit;
        target->begin(tile, {0, 0, 0, nothing_drawn});
        draw_mesh(view, *view.shader->program, pass);
        return read_tile(tile, options.size.y, region, image);
    };
    if (view.shader->fragment_loops.empty())
        attempt(region, view.state.loop_limit);
    else if (const Coverage coverage = cover(region, view.state.loop_limit, 0, attempt); coverage.overrun)
        throw InputError(overrun_problem(view, coverage.overrun->loop));
    return image;
}

std::optional<glm::vec4> Inspector::draw_pixel(const PreparedView& view, const DrawOptions& options, glm::ivec2 pixel,
                                               Progress& progress) {
    if (pixel.x < 0 || pixel.y < 0 || pixel.x >= options.size.x || pixel.y >= options.size.y) return std::nullopt;
    const glm::vec4 value = draw(view, options, {pixel, {1, 1}}, progress).pixels[0];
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

void set_lab_uniform(const PreparedView& view, const char* name, glm::vec4 value) {
    const GLuint program = view.shader->program->handle.name();
    glUseProgram(program);
    glUniform4fv(glGetUniformLocation(program, name), 1, &value.x);
}

bool calls_lab_function(const GlslProgram& program, std::string_view name) {
    return std::ranges::any_of(program.stages, [&](const ShaderText& stage) {
        if (!includes_lab_lighting(stage)) return false;
        const std::vector<Function> called = called_from_main(stage.tokens, outline(stage.tokens));
        return std::ranges::find(called, name, &Function::name) != called.end();
    });
}

} // namespace shadelab
