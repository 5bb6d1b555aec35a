#include "app/live/tutor.hpp"

#include "app/live/thumbnail.hpp"
#include "core/exercise/exercise.hpp"

namespace shadelab {
namespace {

bool reads_alike(const GlslProgram& program, const ShaderStore& a, const ShaderStore& b) {
    const auto carried = [](const ShaderStore& store, const std::string& id) {
        const auto found = store.carried.find(id);
        return found == store.carried.end() ? std::nullopt : std::optional<std::string_view>(found->second);
    };
    for (const ShaderText& stage : program.stages)
        for (const GlslFile& file : stage.files)
            if (carried(a, file.id) != carried(b, file.id)) return false;
    return a.links == b.links;
}

} // namespace

PreparedView Tutor::prepare_target(const RenderJob& job, Progress& progress) {
    Scene scene = job.scene;
    scene.exercise = exercise_->exercise;
    for (const auto file : stage_files)
        scene.views[0].*file = exercise_->views[0].*file;
    scene.views[0].bindings = exercise_->views[0].bindings;
    // The learner's edits must not reach the solution. But another store empties the cache, so it is the last resort.
    if (!target_ || !reads_alike(target_->shader->report->glsl, scene.shaders, exercise_->shaders))
        scene.shaders = exercise_->shaders;
    return renderer_.loader().prepare(solved(std::move(scene)), 0, progress);
}

void Tutor::forget_verdict() {
    marker_.reset();
    marked_.reset();
    faults_.clear();
}

void Tutor::draw_target(const RenderJob& job, const DrawOptions& options, const std::shared_ptr<const Image>& picture,
                        Progress& progress) {
    if (std::exchange(exercise_, job.exercise) != job.exercise) {
        target_.reset();
        result_ = {};
        forget_verdict();
    }
    if (!exercise_) return;

    PreparedView target = prepare_target(job, progress);
    if (target_ && target_->shader->program != target.shader->program) forget_verdict();
    if (!target_ || !same_picture(*target_, target) || options != options_) {
        try {
            result_.target = target.can_draw()
                                 ? std::make_shared<const Image>(renderer_.draw(target, options, progress).image)
                                 : nullptr;
        } catch (const InputError& error) {
            result_.target.reset();
            merge(faults_, {error.problem()});
        }
        options_ = options;
        compared_.reset();
    }
    target_ = std::move(target);

    if (!picture || !result_.target) return result_.heat.reset();
    if (std::exchange(compared_, picture) == picture) return;
    const Image like_target = resized(*picture, result_.target->size);
    result_.heat = std::make_shared<const Image>(heat_map(like_target, *result_.target, job.scene.compare.gain));
    result_.difference = measure_difference(like_target, *result_.target);
}

bool Tutor::must_mark(const PreparedView& learner) const {
    return exercise_ && (!marked_ || *marked_ != learner.shader->program);
}

void Tutor::mark(const RenderJob& job, const PreparedView& learner, Progress& progress) {
    try {
        if (!marker_) marker_.emplace(renderer_, *exercise_, progress);
        result_.verdict = marker_->mark({job.scene.views[0], job.scene.shaders}, progress);
    } catch (const InputError& error) {
        result_.verdict.reset();
        faults_ = {error.problem()};
    }
    marked_ = learner.shader->program;
}

void Tutor::report(RenderResult& result) const {
    result.exercise = result_;
    merge(result.problems, faults_);
    if (target_) result.files.merge(files_of(*target_));
}

} // namespace shadelab
