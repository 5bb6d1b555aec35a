#include "app/live/painter.hpp"

#include "app/live/thumbnail.hpp"
#include "core/draw/pass_pictures.hpp"
#include "core/draw/surroundings.hpp"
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
/// In a drag or an animation, a view's draw time is taken no more often than it can be read.
constexpr std::chrono::milliseconds timing_interval{250};
constexpr int pass_thumbnail_side = 96;

/// An exact environment starts with so many samples, and each step of sharpening multiplies them.
constexpr int first_exact_samples = 2, sharpening_factor = 4;

/// 0 if the view and its passes integrate nothing.
int exact_samples(const PreparedView& view) {
    int samples = 0;
    for (const PreparedView& pass : view.passes)
        samples = std::max(samples, exact_samples(pass));
    const std::optional<Environment>& environment = view.state.environment;
    return environment && environment->exact && reads_source(view, "environment.samples") ? environment->samples
                                                                                          : samples;
}

/// The types of its lights, and which maps each material has.
auto kinds_in(const PreparedView& view) {
    std::vector<LightType> types;
    for (const Light& light : view.state.lights)
        types.push_back(light.type);
    std::vector<std::pair<bool, bool>> maps;
    for (const PartMaterials& part : view.materials)
        maps.emplace_back(part.front.diffuse_map.empty(), part.front.normal_map.empty());
    return std::pair(types, maps);
}

void set_exact_samples(PreparedView& view, int samples) {
    if (view.state.environment) view.state.environment->samples = samples;
    for (PreparedView& pass : view.passes)
        set_exact_samples(pass, samples);
}

bool is_grainy(const PreparedView& view) {
    return view.can_draw() && exact_samples(view) > 0 && exact_samples(view) < converged_samples;
}

/// A picture that has not changed stays as sharp as it is.
void start_sharpening(PreparedView& view, const PreparedView* drawn) {
    if (exact_samples(view) == 0) return;
    if (drawn != nullptr) set_exact_samples(view, exact_samples(*drawn));
    if (drawn == nullptr || !same_picture(view, *drawn)) set_exact_samples(view, first_exact_samples);
}

double milliseconds_since(Clock::time_point start) {
    return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

/// Options that cut the time by `factor`: anti-aliasing goes first, then pixels, unless passes would lose their frame
/// before.
DrawOptions roughened(DrawOptions options, float factor, bool keeps_size) {
    constexpr float antialiasing_factor = 3;
    constexpr float coarsest = 8;
    if (factor <= 1) return options;
    if (std::exchange(options.samples, 1) > 1) factor /= antialiasing_factor;
    if (keeps_size) return options;
    const float step = std::clamp(std::floor(std::sqrt(factor)), 1.0F, coarsest);
    options.size = glm::max(options.size / static_cast<int>(step), 1);
    options.mouse /= step;
    return options;
}

const std::shared_ptr<const ShaderReport>& written_report(const PreparedView& view) {
    return view.shader->report->written ? view.shader->report->written : view.shader->report;
}

bool same_programs(const PreparedView& a, const PreparedView& b) {
    return a.shader->program == b.shader->program && std::ranges::equal(a.passes, b.passes, same_programs);
}

bool needs_rewrite(const ShaderReport& written) {
    return !written.is_fixed_function() && !(follows_interpolation(written.glsl) && follows_model(written.glsl));
}

bool is_edit_of(const ShaderReport& a, const ShaderReport& b) {
    const auto file = [](const ShaderText& stage) { return stage.files.front().id; };
    return std::ranges::equal(a.glsl.stages, b.glsl.stages, {}, file, file);
}

DrawOptions options_for(const Cell& cell, const RenderJob& job) {
    return {cell.picture.size, job.samples, job.mouse};
}

/// The pointer's moves must not redraw a view that ignores it.
DrawOptions as_read_by(const PreparedView& view, DrawOptions options) {
    if (!reads_source(view, "mouse")) options.mouse = {};
    return options;
}

} // namespace

const RenderResult& Painter::paint(const RenderJob& job, JobProgress& progress,
                                   const std::function<void(const RenderResult&)>& preview) {
    const Clock::time_point start = Clock::now();
    const Scene scene = renderer_.loader().framed_for(job.scene, job.area, true, progress.loading);
    const bool is_resized = std::exchange(area_, job.area) != job.area;
    // The old views live until the new ones are prepared, so that what they share stays loaded.
    std::vector<PreparedView> views(job.scene.views.size());
    for (std::size_t i = 0; i < views.size(); ++i) {
        const PreparedView* last = nullptr;
        if (job.opening == result_.opening && i < slots_.size())
            if (const std::optional<PreparedView>& drawn = slots_[i].drawn) last = &*drawn;
        views[i] = renderer_.loader().prepare(scene, i, progress.loading,
                                              {last, job.held, last != nullptr ? last->pictures : nullptr});
        start_sharpening(views[i], is_resized ? nullptr : last);
    }
    if (job.opening != result_.opening) {
        slots_.clear();
        result_ = {.opening = job.opening};
    }
    result_.camera.reset();
    if (scene.camera != job.scene.camera)
        result_.camera = {resolve_view(scene, 0).mesh, job.scene.camera, scene.camera};
    slots_.resize(views.size());
    result_.views.resize(views.size());
    for (std::size_t i = 0; i < views.size(); ++i) {
        slots_[i].latest = std::move(views[i]);
        describe(slots_[i], result_.views[i], false);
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
    start_drawing(cells, job, progress.drawing);
    for (const Cell& cell : cells) {
        if (milliseconds_since(last_preview) > preview_milliseconds) {
            sum_up(job, {});
            preview(result_);
            last_preview = Clock::now();
        }
        update(slots_[cell.view], options_for(cell, job), job, result_.views[cell.view], progress.drawing);
    }
    for (ViewResult& view : result_.views)
        view.findings = {};
    for (const Cell& cell : cells)
        inspect(slots_[cell.view], cell, job, progress.drawing);
    sum_up(job, cells);
    follow_exercise(job, cells, progress.drawing, preview);
    return result_;
}

void Painter::inspect(Slot& slot, const Cell& cell, const RenderJob& job, Progress& progress) {
    if (!slot.drawn) return;
    const PreparedView& view = *slot.drawn;
    Findings& findings = result_.views[cell.view].findings;
    const DrawOptions fine{cell.picture.size, 1, slot.options.mouse};
    if (!job.pass || job.pass->view != cell.view || job.pass->index >= view.passes.size()) {
        findings = slot.inspection.update(inspector_, view, slot.options, fine, job.questions, progress);
        return;
    }
    const DrawOptions options = pass_options(view.state.view.passes[job.pass->index], fine);
    // A pass's picture also changes with the passes that it reads.
    findings =
        ViewInspection().update(inspector_, view.passes[job.pass->index], options, options, job.questions, progress);
    findings.pixel.pixel = findings.pixel.pixel * fine.size / options.size;
    if (findings.overlay.image) return;
    if (Image picture = view.pictures->read(job.pass->index, job.pass->output); !picture.pixels.empty())
        findings.overlay.image = std::make_shared<const Image>(std::move(picture));
}

bool Painter::needs_follow_up(const Slot& slot) {
    return needs_examining(slot) || (slot.latest.shader->program && slot.surveyed != written_report(slot.latest));
}

bool Painter::needs_examining(const Slot& slot) {
    const PreparedView& view = slot.latest;
    if (!view.can_draw() || slot.failed || !is_worth_examining(*view.tried->report)) return false;
    if (view.is_provisional || !slot.examined) return true;
    // Experiments bring their own light and material, of the scene's kinds. The camera and the mesh count only for
    // being in sight.
    const auto subject = [](const PreparedView& of) {
        return std::tie(of.tried, of.state.view.uniforms, of.state.view.bindings, of.state.camera, of.state.mesh);
    };
    return subject(view) != subject(*slot.examined) || kinds_in(view) != kinds_in(*slot.examined);
}

bool Painter::has_follow_up(const RenderJob& job) const {
    return is_sharpening(job) || (!job.held && !job.hurried() && std::ranges::any_of(slots_, needs_follow_up));
}

bool Painter::is_sharpening(const RenderJob& job) const {
    return !job.held && !job.hurried() &&
           std::ranges::any_of(slots_, [](const Slot& slot) { return !slot.failed && is_grainy(slot.latest); });
}

const RenderResult& Painter::follow_up(const RenderJob& job, JobProgress& progress) {
    for (std::size_t i = 0; i < slots_.size(); ++i) {
        Slot& slot = slots_[i];
        if (needs_examining(slot)) {
            PreparedView view = slot.latest;
            if (view.is_provisional) renderer_.loader().settle(view, progress.drawing);
            result_.views[i].hints = renderer_.hints(view, progress.drawing);
            result_.views[i].examined = view.shader->report;
            slot.examined = slot.latest = std::move(view);
        }
        if (!slot.failed && is_grainy(slot.latest))
            set_exact_samples(slot.latest, std::min(sharpening_factor * exact_samples(slot.latest), converged_samples));
        describe(slot, result_.views[i], true);
    }
    return draw_views(
        job, progress, [](const RenderResult&) {}, Clock::now());
}

std::shared_ptr<const ToggleSurvey> Painter::survey(const std::shared_ptr<const ShaderReport>& report) {
    if (!needs_rewrite(*report)) return nullptr;
    return surveys_.get(report, [&] { return survey_toggles(report->glsl, report->inputs); });
}

void Painter::describe(Slot& slot, ViewResult& result, bool may_linger) {
    if (!slot.latest.can_draw() || !is_worth_examining(*slot.latest.tried->report)) {
        result.hints.clear();
        result.examined.reset();
        slot.examined.reset();
    }
    const PreparedView& view = slot.latest;
    describe_files(view, result);
    const std::shared_ptr<const ShaderReport>& written = written_report(view);
    // After an edit, the last answer stands until the picture is out.
    const auto can_wait = [&] {
        return !may_linger && result.toggles && needs_rewrite(*written) && is_edit_of(*written, *slot.surveyed);
    };
    if (view.shader->program && !can_wait()) result.toggles = survey(slot.surveyed = written);
    result.passes.resize(view.passes.size());
    for (std::size_t i = 0; i < view.passes.size(); ++i) {
        result.passes[i].pass_name = view.state.view.passes[i].name;
        describe_files(view.passes[i], result.passes[i]);
        if (view.passes[i].shader->program) result.passes[i].toggles = survey(written_report(view.passes[i]));
    }
}

void Painter::describe_files(const PreparedView& view, ViewResult& result) {
    result.report = view.shader->report;
    if (view.shader->program) result.outputs = view.shader->outputs;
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

/// Reading a picture waits for the driver, so the views of a quick frame are all sent to it before one is read.
void Painter::start_drawing(std::span<const Cell> cells, const RenderJob& job, Progress& progress) {
    for (Slot& slot : slots_) {
        slot.is_started = false;
        if (!job.hurried()) slot.target.reset();
    }
    if (!job.hurried() || cells.size() < 2) return;
    for (const Cell& cell : cells) {
        Slot& slot = slots_[cell.view];
        const PreparedView& view = slot.latest;
        const DrawOptions options = as_read_by(view, options_for(cell, job));
        const DrawOptions wanted = roughened(options, roughness_, false);
        const bool is_to_be_timed = wanted == options && Clock::now() > slot.timed_at + timing_interval;
        if (!view.can_draw() || view.pictures || slot.failed || !slot.drawn || is_guarded(view) || is_to_be_timed ||
            !same_programs(*slot.drawn, view) || same_picture(*slot.drawn, view))
            continue;
        try {
            renderer_.start(view, wanted, slot.target, progress);
            slot.is_started = true;
        } catch (const InputError&) { // `update` meets it again, and reports it.
        }
    }
}

void Painter::update(Slot& slot, const DrawOptions& options, const RenderJob& job, ViewResult& result,
                     Progress& progress) {
    // A shader that ran too long gets another chance when anything changes, but not in every frame of a drag.
    const bool may_retry = !slot.failed || !same_programs(*slot.failed, slot.latest) ||
                           (!job.hurried() && !same_picture(*slot.failed, slot.latest));
    if (may_retry) slot.failed.reset();
    try {
        if (slot.latest.can_draw() && may_retry) draw(slot, slot.latest, options, job, result, progress);
    } catch (const InputError& error) {
        slot.failed = slot.latest;
        slot.failure = error.problem();
    }

    result.stale = !slot.latest.can_draw() || slot.failed.has_value();
    for (ViewResult& pass : result.passes)
        pass.stale = result.stale;
    if (!result.stale || !slot.drawn) return;
    if (slot.failed && same_programs(*slot.failed, *slot.drawn)) return;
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
    view.state.view.passes = slot.drawn->state.view.passes;
    view.passes = slot.drawn->passes;
    view.pictures = slot.drawn->pictures;
    view.place = slot.drawn->place;
    if (view.surroundings && slot.drawn->surroundings) {
        Surroundings around = *view.surroundings;
        const Surroundings& before = *slot.drawn->surroundings;
        around.model_table = before.model_table;
        if (around.floor && before.floor) around.floor->shader = before.floor->shader;
        view.surroundings = std::make_shared<const Surroundings>(std::move(around));
    }
    renderer_.loader().set_shader(view, slot.drawn->shader);
    return view;
}

void Painter::draw(Slot& slot, const PreparedView& view, DrawOptions options, const RenderJob& job, ViewResult& result,
                   Progress& progress) {
    options = as_read_by(view, options);
    const DrawOptions wanted = roughened(options, roughness_, view.pictures != nullptr);
    const bool unchanged = slot.drawn && same_picture(*slot.drawn, view);
    if (!unchanged || (slot.options != options && slot.options != wanted)) {
        const bool compiled_before = slot.drawn && slot.drawn->shader->program == view.shader->program;
        const Clock::time_point start = Clock::now();
        const bool is_started = std::exchange(slot.is_started, false);
        const bool is_whole = wanted == options && !is_started;
        const bool is_timed = is_whole && (!job.hurried() || start > slot.timed_at + timing_interval);
        Drawing drawing = is_started ? renderer_.finish(view, *slot.target, progress)
                                     : renderer_.draw(view, wanted, progress, is_timed);
        ++draw_count_;
        // A program's first draw includes the end of its compile, and says little about the next.
        if (is_whole && exact_samples(view) <= first_exact_samples &&
            (compiled_before || slot.fine_milliseconds == 0 || job.hurried()))
            slot.fine_milliseconds = milliseconds_since(start);
        slot.options = wanted;
        slot.warnings = std::move(drawing.warnings);
        result.image = std::make_shared<const Image>(std::move(drawing.image));
        if (is_timed) {
            result.milliseconds = drawing.milliseconds;
            slot.timed_at = start;
        }
        for (std::size_t i = 0; i < std::min(view.passes.size(), result.passes.size()); ++i)
            result.passes[i].image = std::make_shared<const Image>(view.pictures->read(i, 0, pass_thumbnail_side));
    }
    for (std::size_t i = 0; i < std::min(view.passes.size(), result.passes.size()); ++i)
        result.passes[i].shown = view.passes[i].shader->report;
    slot.drawn = view;
    result.exact_samples = exact_samples(view);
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
