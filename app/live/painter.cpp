#include "app/live/painter.hpp"

#include "app/live/thumbnail.hpp"
#include "core/render/toggled_shader.hpp"
#include "core/rewrite/toggles.hpp"
#include "core/trial/examine.hpp"

#include <glm/common.hpp>

#include <chrono>
#include <numeric>

namespace shadelab {
namespace {

using Clock = std::chrono::steady_clock;

/// A slow job shows its progress this often.
constexpr double preview_milliseconds = 150;

double milliseconds_since(Clock::time_point start) {
    return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

/// Options that cut the time by `factor`: anti-aliasing goes first, then pixels.
DrawOptions roughened(DrawOptions options, float factor) {
    constexpr float antialiasing_factor = 3;
    constexpr float coarsest = 8;
    if (factor <= 1) return options;
    if (std::exchange(options.samples, 1) > 1) factor /= antialiasing_factor;
    const float step = std::clamp(std::floor(std::sqrt(factor)), 1.0F, coarsest);
    options.size = glm::max(options.size / static_cast<int>(step), 1);
    options.mouse /= step;
    return options;
}

} // namespace

const RenderResult& Painter::paint(const RenderJob& job, JobProgress& progress,
                                   const std::function<void(const RenderResult&)>& preview) {
    const Clock::time_point start = Clock::now();
    // The old views live until the new ones are prepared, so that what they share stays loaded.
    std::vector<PreparedView> views(job.scene.views.size());
    for (std::size_t i = 0; i < views.size(); ++i) {
        const PreparedView* last = nullptr;
        if (job.opening == result_.opening && i < slots_.size())
            if (const std::optional<PreparedView>& drawn = slots_[i].drawn) last = &*drawn;
        views[i] = renderer_.loader().prepare(job.scene, i, progress.loading, {last, job.held});
    }
    if (job.opening != result_.opening) {
        slots_.clear();
        result_ = {.opening = job.opening};
    }
    slots_.resize(views.size());
    result_.views.resize(views.size());
    for (std::size_t i = 0; i < views.size(); ++i) {
        slots_[i].latest = std::move(views[i]);
        describe(slots_[i], result_.views[i]);
    }
    return draw_views(job, progress, preview, start);
}

const RenderResult& Painter::draw_views(const RenderJob& job, JobProgress& progress,
                                        const std::function<void(const RenderResult&)>& preview,
                                        Clock::time_point last_preview) {
    const std::vector<Cell> cells = job.held ? std::vector<Cell>() : lay_out(job.scene, job.area);
    double fine_total = 0;
    for (const Cell& cell : cells)
        fine_total += slots_[cell.view].fine_milliseconds;
    roughness_ = job.hurried() ? static_cast<float>(fine_total / job.budget_milliseconds) : 0;
    for (const Cell& cell : cells) {
        if (milliseconds_since(last_preview) > preview_milliseconds) {
            sum_up(job, {});
            preview(result_);
            last_preview = Clock::now();
        }
        update(slots_[cell.view], {cell.picture.size, job.samples, job.mouse}, job, result_.views[cell.view],
               progress.drawing);
    }
    for (ViewResult& view : result_.views)
        view.findings = {};
    for (const Cell& cell : cells)
        if (Slot& slot = slots_[cell.view]; slot.drawn)
            result_.views[cell.view].findings =
                slot.inspection.update(inspector_, *slot.drawn, slot.options,
                                       {cell.picture.size, 1, slot.options.mouse}, job.questions, progress.drawing);
    sum_up(job, cells);
    follow_exercise(job, cells, progress.drawing, preview);
    return result_;
}

bool Painter::needs_follow_up(const Slot& slot) {
    const PreparedView& view = slot.latest;
    if (!view.can_draw() || slot.failed || !is_worth_examining(*view.tried->report)) return false;
    if (view.is_provisional || !slot.examined) return true;
    // Experiments bring their own light and material. The camera and the mesh count only for being in sight.
    const auto subject = [](const PreparedView& of) {
        return std::tie(of.tried, of.state.view.uniforms, of.state.view.bindings, of.state.camera, of.state.mesh);
    };
    return subject(view) != subject(*slot.examined);
}

bool Painter::has_follow_up(const RenderJob& job) const {
    return !job.held && !job.hurried() && std::ranges::any_of(slots_, needs_follow_up);
}

const RenderResult& Painter::follow_up(const RenderJob& job, JobProgress& progress) {
    for (std::size_t i = 0; i < slots_.size(); ++i) {
        Slot& slot = slots_[i];
        if (!needs_follow_up(slot)) continue;
        PreparedView view = slot.latest;
        if (view.is_provisional) renderer_.loader().settle(view, progress.drawing);
        result_.views[i].hints = renderer_.hints(view, progress.drawing);
        result_.views[i].examined = view.shader->report;
        slot.examined = slot.latest = std::move(view);
        describe(slot, result_.views[i]);
    }
    return draw_views(
        job, progress, [](const RenderResult&) {}, Clock::now());
}

std::shared_ptr<const ToggleSurvey> Painter::survey(const std::shared_ptr<const ShaderReport>& report) {
    const GlslProgram& glsl = report->as_written().glsl;
    if (report->is_fixed_function() || (follows_interpolation(glsl) && follows_model(glsl))) return nullptr;
    return surveys_.get(report->written ? report->written : report,
                        [&] { return survey_toggles(glsl, report->as_written().inputs); });
}

void Painter::describe(Slot& slot, ViewResult& result) {
    if (!slot.latest.can_draw() || !is_worth_examining(*slot.latest.tried->report)) {
        result.hints.clear();
        result.examined.reset();
        slot.examined.reset();
    }
    const PreparedView& view = slot.latest;
    result.report = view.shader->report;
    if (view.shader->program) result.toggles = survey(view.shader->report);
    decltype(result.thumbnails) thumbnails;
    for (const auto& [name, texture] : view.textures) {
        const ImageAsset* const asset = texture->asset.get();
        if (!asset->content) continue;
        std::shared_ptr<const Image> small = thumbnails_.find(asset);
        thumbnails[name] = small ? small : thumbnails_.add(asset, make_thumbnail(texture->asset));
    }
    result.thumbnails = std::move(thumbnails);
    if (!view.mesh) return;
    const Mesh& mesh = view.mesh->mesh();
    result.mesh_material = mesh.parts.front().material;
    result.has_vertex_colors = !mesh.colors.empty();
    result.triangles = mesh.measures.triangles;
}

void Painter::update(Slot& slot, const DrawOptions& options, const RenderJob& job, ViewResult& result,
                     Progress& progress) {
    // A shader that ran too long gets another chance when anything changes, but not in every frame of a drag.
    const bool may_retry = !slot.failed || slot.failed->shader->program != slot.latest.shader->program ||
                           (!job.hurried() && !same_picture(*slot.failed, slot.latest));
    if (may_retry) slot.failed.reset();
    try {
        if (slot.latest.can_draw() && may_retry) draw(slot, slot.latest, options, job, result, progress);
    } catch (const InputError& error) {
        slot.failed = slot.latest;
        slot.failure = error.problem();
    }

    result.stale = !slot.latest.can_draw() || slot.failed.has_value();
    if (!result.stale || !slot.drawn) return;
    if (slot.failed && slot.failed->shader->program == slot.drawn->shader->program) return;
    try {
        draw(slot, with_last_good(slot), options, job, result, progress);
    } catch (const InputError&) { // The last picture stays, and the fault in the latest files is the one to report.
    }
}

PreparedView Painter::with_last_good(const Slot& slot) {
    PreparedView view = slot.latest;
    if (!view.mesh) {
        view.mesh_asset = slot.drawn->mesh_asset;
        view.mesh = slot.drawn->mesh;
        view.materials = slot.drawn->materials;
        view.textures = slot.drawn->textures;
    }
    renderer_.loader().set_shader(view, slot.drawn->shader);
    return view;
}

void Painter::draw(Slot& slot, const PreparedView& view, DrawOptions options, const RenderJob& job, ViewResult& result,
                   Progress& progress) {
    if (!reads_source(view, "mouse")) options.mouse = {};
    const DrawOptions wanted = roughened(options, roughness_);
    const bool unchanged = slot.drawn && same_picture(*slot.drawn, view);
    if (!unchanged || (slot.options != options && slot.options != wanted)) {
        const bool compiled_before = slot.drawn && slot.drawn->shader->program == view.shader->program;
        const Clock::time_point start = Clock::now();
        Drawing drawing = renderer_.draw(view, wanted, progress);
        ++draw_count_;
        // A program's first draw includes the end of its compile, and says little about the next.
        if (wanted == options && (compiled_before || slot.fine_milliseconds == 0 || job.hurried()))
            slot.fine_milliseconds = milliseconds_since(start);
        slot.options = wanted;
        slot.warnings = std::move(drawing.warnings);
        result.image = std::make_shared<const Image>(std::move(drawing.image));
        if (wanted == options) result.milliseconds = drawing.milliseconds;
    }
    slot.drawn = view;
    result.shown = view.shader->report;
}

void Painter::follow_exercise(const RenderJob& job, std::span<const Cell> cells, Progress& progress,
                              const std::function<void(const RenderResult&)>& preview) {
    if (cells.empty()) return;
    const Slot& learner = slots_.front();
    tutor_.draw_target(job, learner.drawn ? learner.options : DrawOptions{cells[0].picture.size, job.samples},
                       result_.views.front().image, progress);
    if (tutor_.must_mark(learner.latest)) {
        RenderResult unmarked = result_; // The pictures need not wait for the trials.
        tutor_.report(unmarked);
        preview(unmarked);
        tutor_.mark(job, learner.latest, progress);
    }
    tutor_.report(result_);
}

void Painter::sum_up(const RenderJob& job, std::span<const Cell> cells) {
    result_.problems.clear();
    result_.files.clear();
    result_.reads_mouse = result_.reads_time = false;
    for (std::size_t i = 0; i < slots_.size(); ++i) {
        const Slot& slot = slots_[i];
        merge(result_.problems, slot.latest.problems);
        if (slot.failed) merge(result_.problems, {slot.failure});
        if (!result_.views[i].stale) merge(result_.problems, slot.warnings);
        result_.files.merge(files_of(slot.latest));
        if (!slot.drawn) continue;
        result_.files.merge(files_of(*slot.drawn));
        result_.reads_mouse = result_.reads_mouse || reads_source(*slot.drawn, "mouse");
        result_.reads_time = result_.reads_time || reads_source(*slot.drawn, "time");
    }

    if (cells.empty()) return;
    result_.heat.reset();
    if (effective_layout(job.scene) != Layout::difference) return;
    const std::shared_ptr<const Image>& a = result_.views[cells[0].view].image;
    const std::shared_ptr<const Image>& b = result_.views[cells[1].view].image;
    if (!a || !b) return;
    // In a drag, only the view that changes is rough.
    const Image like_a = resized(*b, a->size);
    result_.heat = std::make_shared<const Image>(heat_map(*a, like_a, job.scene.compare.gain));
    result_.difference = measure_difference(*a, like_a);
}

} // namespace shadelab
