#include "core/exercise/marker.hpp"

#include "core/exercise/exercise.hpp"
#include "core/exercise/variations.hpp"
#include "core/image/compare.hpp"
#include "core/render/compose.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

constexpr DrawOptions trial_picture{{256, 192}};

Scene first_view_alone(Scene scene) {
    scene.views.resize(1);
    scene.views[0].wireframe = scene.views[0].show_normals = false;
    return scene;
}

Scene varied(Scene scene, std::size_t variation) {
    variations()[variation].apply(scene);
    return scene;
}

[[noreturn]] void blame(std::string_view what, Problem problem) {
    problem.message = fmt::format("{}: {}", what, problem.message);
    throw InputError(std::move(problem));
}

} // namespace

Marker::Marker(Renderer& renderer, Scene exercise, Progress& progress)
    : renderer_(renderer), exercise_(first_view_alone(std::move(exercise))),
      start_(renderer.loader().prepare(exercise_, 0, progress)),
      solution_(renderer.loader().prepare(solved(exercise_), 0, progress)),
      allowed_(exercise_, start_.shader->report->glsl, solution_.shader->report->glsl) {
    // The starting shaders need not compile, but they must be there.
    for (const ShaderText& stage : start_.shader->report->glsl.stages)
        if (stage.files.empty() && !stage.problems.empty())
            blame("a starting shader cannot be read", stage.problems.front());
    try {
        Problems problems;
        for (std::size_t i = 0; i < variations().size(); ++i) {
            Image picture = render_view(renderer, solved(varied(exercise_, i)), 0, trial_picture, problems, progress);
            // What the solution takes no notice of is no part of the task.
            if (i == 0 || picture != targets_.front().picture) targets_.push_back({i, std::move(picture)});
        }
    } catch (const InputError& error) {
        blame("the solution cannot be drawn", error.problem());
    }
}

Submission Marker::read(const Path& answer) const {
    return read_submission(answer, exercise_, allowed_.starting());
}

Submission Marker::unchanged() const {
    return {exercise_.views[0], exercise_.shaders};
}

Scene Marker::scene_of(const Submission& answer) const {
    Scene scene = exercise_;
    scene.views[0] = with_shaders_of(scene.views[0], answer.view);
    scene.shaders = answer.shaders;
    return scene;
}

Verdict Marker::mark(const Submission& answer, Progress& progress) {
    const Scene scene = scene_of(answer);
    const PreparedView view = renderer_.loader().prepare(scene, 0, progress);
    // The other problems are dropped, since they could quote the file.
    if (const std::optional<Problem> trespass = allowed_.find_trespass(answer, view.shader->report->glsl))
        return Verdict::failure({*trespass});

    Verdict verdict{.problems = answer.warnings};
    try {
        compare(scene, verdict, progress);
    } catch (const InputError& error) {
        merge(verdict.problems, {error.problem()});
        return Verdict::failure(std::move(verdict.problems));
    }
    return verdict;
}

void Marker::compare(const Scene& scene, Verdict& verdict, Progress& progress) {
    const float limit = exercise_.exercise->max_rmse;
    for (const Target& target : targets_) {
        const Image picture =
            render_view(renderer_, varied(scene, target.variation), 0, trial_picture, verdict.problems, progress);
        const double rmse = measure_difference(picture, target.picture).rmse;
        verdict.rmse = std::max(verdict.rmse.value_or(0), rmse);
        if (rmse <= limit || verdict.failed_variation) continue;
        verdict.failed_variation = target.variation;
        verdict.reason = fmt::format("it differs from the target {}: the RMSE is {:.4f}, and the limit {}",
                                     variations()[target.variation].words, rmse, limit);
    }
    verdict.passed = !verdict.failed_variation;
}

} // namespace shadelab
