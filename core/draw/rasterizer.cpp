#include "core/draw/rasterizer.hpp"

#include "core/draw/mesh_draw.hpp"
#include "core/draw/overruns.hpp"
#include "core/gl/errors.hpp"
#include "core/gl/timer.hpp"

#include <fmt/core.h>
#include <glad/gl.h>

namespace shadelab {
namespace {

Rect region_of(const Pass& pass) {
    return pass.region.value_or(Rect{{0, 0}, pass.target.size});
}

bool is_guarded(const Pass& pass) {
    return !pass.view->shader->loops_of(Stage::fragment).empty();
}

void throw_driver_errors(const PreparedView& view) {
    const std::vector<std::string> errors = gl::take_errors();
    if (errors.empty()) return;
    view.mesh->drop_buffers(); // One of them may be what failed.
    const std::vector<ShaderText>& stages = view.shader->report->glsl.stages;
    throw InputError(stages.empty() ? "" : stages.back().problem_at({}, "").file,
                     "the driver could not draw this. " + errors.front());
}

} // namespace

std::shared_ptr<const gl::Target> Rasterizer::target_for(const Pass& pass) {
    gl::TargetFormat format = pass.target;
    const int limit = std::min(driver_.max_target_side, max_image_side);
    if (std::max(format.size.x, format.size.y) > limit)
        throw InputError("", fmt::format("a picture of {}x{} is past the limit of {} pixels a side", format.size.x,
                                         format.size.y, limit));
    // Past this, the samples would take gigabytes, and single pixels are too small to see.
    constexpr long most_antialiased_pixels = 8192L * 4608;
    const bool huge = Rect{{}, format.size}.area() > most_antialiased_pixels;
    format.samples = huge ? 1 : std::clamp(format.samples, 1, driver_.max_samples);
    return targets_.get({format, is_guarded(pass)}, [&] { return gl::Target(format, is_guarded(pass)); });
}

PassResult Rasterizer::run(std::span<const Pass> passes, Progress& progress) {
    PassResult result;
    std::shared_ptr<const gl::Target> target;
    for (const Pass& pass : passes) {
        if (pass.into == nullptr && (pass.clear || !target)) target = target_for(pass);
        run_pass(pass, pass.into != nullptr ? *pass.into : *target, progress, result);
    }
    const Pass& last = passes.back();
    if (last.into == nullptr && last.target.floating)
        result.floats = target->read_floats(region_of(last));
    else if (last.into == nullptr)
        result.image = target->read(region_of(last));
    throw_driver_errors(*last.view);
    return result;
}

void Rasterizer::run_pass(const Pass& pass, const gl::Target& target, Progress& progress, PassResult& result) {
    const Shader& shader = *pass.view->shader;
    const Rect region = region_of(pass);
    const gl::Enabled scissor(GL_SCISSOR_TEST);
    target.begin({}, std::nullopt, false);
    if (pass.primitives == Primitives::normals) {
        target.begin(region, pass.clear, false);
        return normal_lines_.draw(*pass.view, pass.target.size);
    }
    if (pass.clear) check_vertex_loops(pass, progress);

    DrawCall call = draw_call(pass, *shader.program);
    std::erase_if(tile_levels_, [](const auto& entry) { return entry.first.expired(); });
    if (pass.is_timed && tile_levels_.emplace(shader.program, 0).second) {
        // Drivers finish a compile in the first draw, which must not count as draw time. This one touches no pixel.
        target.begin({}, std::nullopt, is_guarded(pass));
        draw_mesh(call, nullptr, 3);
    }

    gl::Timer timer;
    long done = 0;
    const auto attempt = [&](Rect tile, int limit) -> std::optional<Overrun> {
        progress.report(static_cast<float>(done) / static_cast<float>(region.area()));
        call.limit_of(Stage::fragment) = limit;
        target.begin(tile, pass.clear, is_guarded(pass));
        if (pass.is_timed) timer.start();
        draw_mesh(call, &progress);
        if (pass.is_timed) timer.stop();
        const std::optional<Overrun> overrun =
            is_guarded(pass) ? find_overrun(target.read_report(tile), tile) : std::nullopt;
        if (!overrun) done += tile.area();
        return overrun;
    };
    if (is_guarded(pass)) {
        const int first_level = pass.is_timed ? tile_levels_[shader.program] : 0;
        const Coverage coverage = cover(region, pass.view->state.loop_limit, first_level, attempt);
        if (coverage.overrun) throw_overrun(*pass.view, Stage::fragment, coverage.overrun->loop);
        if (pass.is_timed) tile_levels_[shader.program] = coverage.level;
        result.tiles += coverage.tiles.size();
    } else {
        attempt(region, 0);
        ++result.tiles;
    }
    result.milliseconds += timer.milliseconds();
}

} // namespace shadelab
