#include "core/draw/rasterizer.hpp"

#include "core/draw/backdrop.hpp"
#include "core/draw/mesh_draw.hpp"
#include "core/draw/overruns.hpp"
#include "core/draw/surroundings.hpp"
#include "core/gl/errors.hpp"
#include "core/gl/timer.hpp"

#include <fmt/core.h>
#include <glad/gl.h>

#include <cstdint>
#include <deque>

namespace shadelab {
namespace {

Rect region_of(const Pass& pass) {
    return pass.region.value_or(Rect{{0, 0}, pass.target.size});
}

/// One of the things that a pass draws.
struct Layer {
    const PreparedView* view;
    bool keeps_depths = false;

    [[nodiscard]] bool reports() const { return !view->shader->loops_of(Stage::fragment).empty(); }
};

/// In the order of drawing. The props' views are added to `props`.
std::vector<Layer> layers_of(const Pass& pass, std::deque<PreparedView>& props) {
    const PreparedView& view = *pass.view;
    if (!pass.is_whole || !view.surroundings) return {{&view}};
    std::vector<Layer> layers;
    const auto add = [&](const std::optional<Prop>& prop, bool keeps_depths) {
        if (prop) layers.push_back({&props.emplace_back(view_of(*prop, view)), keeps_depths});
    };
    add(view.surroundings->sky, true);
    add(view.surroundings->floor, false);
    layers.push_back({&view});
    add(view.surroundings->inset, false);
    return layers;
}

/// What an exact environment takes, counted in small loop bodies. It changes from draw to draw of one program.
std::int64_t known_iterations(const PreparedView& view) {
    constexpr std::int64_t weight_of_a_sample = 10;
    const std::optional<Environment>& environment = view.state.environment;
    return environment && environment->exact && reads_source(view, "environment.samples")
               ? weight_of_a_sample * environment->samples
               : 0;
}

void draw_layer(Pass pass, const Layer& layer, int limit, Progress* progress, std::uint32_t most_indices = UINT32_MAX) {
    pass.view = layer.view;
    DrawCall call = draw_call(pass, *layer.view->shader->program);
    call.limit_of(Stage::fragment) = limit;
    std::optional<gl::DepthsKept> depths_kept;
    if (layer.keeps_depths) depths_kept.emplace();
    std::optional<gl::Enabled> no_seams;
    if (layer.view->state.environment) no_seams.emplace(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    draw_mesh(call, progress, most_indices);
}

/// The picture of the layers behind the mesh, if one is kept. They then leave `layers`.
const gl::Target* take_backdrop(const Pass& pass, const gl::TargetFormat& format, std::vector<Layer>& layers) {
    const auto mesh = std::ranges::find(layers, pass.view, &Layer::view);
    const std::span behind(layers.begin(), mesh);
    // The view's own shaders may read what no comparison sees, such as a pass.
    const auto is_unsafe = [&](const Layer& layer) {
        return layer.reports() || layer.view->shader == pass.view->shader;
    };
    if (!pass.view->backdrop || behind.empty() || std::ranges::any_of(behind, is_unsafe)) return nullptr;
    std::vector<PreparedView> props;
    for (const Layer& layer : behind)
        props.push_back(*layer.view);
    const gl::Target* picture =
        pass.view->backdrop->picture_of(std::move(props), format, [&](const gl::Target& target) {
            target.begin({{0, 0}, format.size}, pass.clear, false);
            for (const Layer& layer : behind)
                draw_layer(pass, layer, 0, nullptr);
        });
    if (picture != nullptr) layers.erase(layers.begin(), mesh);
    return picture;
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

gl::TargetFormat Rasterizer::format_for(const Pass& pass) const {
    gl::TargetFormat format = pass.target;
    const int limit = std::min(driver_.max_target_side, max_image_side);
    if (std::max(format.size.x, format.size.y) > limit)
        throw InputError("", fmt::format("a picture of {}x{} is past the limit of {} pixels a side", format.size.x,
                                         format.size.y, limit));
    // Past this, the samples would take gigabytes, and single pixels are too small to see.
    constexpr std::int64_t most_antialiased_pixels = std::int64_t{8192} * 4608;
    const bool huge = Rect{{}, format.size}.area() > most_antialiased_pixels;
    format.samples = huge ? 1 : std::clamp(format.samples, 1, driver_.max_samples);
    return format;
}

std::shared_ptr<const gl::Target> Rasterizer::target_for(const Pass& pass) {
    const gl::TargetFormat format = format_for(pass);
    const bool has_report = is_guarded(*pass.view);
    return targets_.get({format, has_report}, [&] { return gl::Target(format, has_report); });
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
    std::deque<PreparedView> props;
    std::vector<Layer> layers = layers_of(pass, props);
    for (const Layer& layer : layers)
        draw_maps_for(*layer.view, *this, progress);
    const gl::Enabled scissor(GL_SCISSOR_TEST);
    target.begin({}, std::nullopt, false);
    if (pass.primitives == Primitives::normals) {
        target.begin(region, pass.clear, false);
        return normal_lines_.draw(*pass.view, pass.target.size);
    }
    if (pass.clear) check_vertex_loops(pass, progress);
    const gl::Target* const backdrop = take_backdrop(pass, target.format(), layers);

    std::erase_if(tile_levels_, [](const auto& entry) { return entry.first.expired(); });
    if (pass.is_timed && tile_levels_.emplace(shader.program, 0).second) {
        // Drivers finish a compile in the first draw, which must not count as draw time. This one touches no pixel.
        for (const Layer& layer : layers) {
            target.begin({}, std::nullopt, layer.reports());
            draw_layer(pass, layer, 0, nullptr, 3);
        }
    }

    gl::Timer timer;
    std::int64_t done = 0;
    const PreparedView* culprit = pass.view;
    const auto attempt = [&](Rect tile, int limit) -> std::optional<Overrun> {
        progress.report(static_cast<float>(done) / static_cast<float>(region.area()));
        if (backdrop != nullptr) target.copy_from(*backdrop, tile);
        for (const Layer& layer : layers) {
            const bool is_first = backdrop == nullptr && &layer == layers.data();
            target.begin(tile, is_first ? pass.clear : std::nullopt, layer.reports());
            if (pass.is_timed) timer.start();
            draw_layer(pass, layer, limit, &progress);
            if (pass.is_timed) timer.stop();
            if (!layer.reports()) continue;
            culprit = layer.view;
            if (const std::optional<Overrun> overrun = find_overrun(target.read_report(tile), tile)) return overrun;
        }
        done += tile.area();
        return std::nullopt;
    };
    if (std::ranges::any_of(layers, &Layer::reports)) {
        const std::int64_t known = known_iterations(*pass.view);
        const bool remembers = pass.is_whole && known == 0; // Only a whole picture comes again in each frame.
        const int first_level = remembers ? tile_levels_[shader.program] : level_allowing(known, region);
        const Coverage coverage = cover(region, pass.view->state.loop_limit, first_level, attempt);
        if (coverage.overrun) throw_overrun(*culprit, Stage::fragment, coverage.overrun->loop);
        if (remembers) tile_levels_[shader.program] = coverage.level;
        result.tiles += coverage.tiles.size();
    } else {
        attempt(region, 0);
        ++result.tiles;
    }
    result.milliseconds += timer.milliseconds();
}

} // namespace shadelab
