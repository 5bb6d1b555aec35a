#include "app/window/exercising.hpp"

#include "app/workspace/new_exercise.hpp"
#include "core/exercise/exercise.hpp"
#include "core/exercise/variations.hpp"
#include "core/os/user_folders.hpp"
#include "core/scene/open.hpp"

namespace shadelab {
namespace {

/// A built-in exercise keeps its name when the learner saves it as a preset. Several may share a solution.
std::string progress_name(const Scene& scene, const std::string& preset) {
    Problems none;
    for (const std::string& name : builtin_presets()) {
        if (!is_builtin_exercise(name)) continue;
        const Scene builtin = load_preset(name, none);
        if (builtin.exercise == scene.exercise && builtin.title == scene.title) return name;
    }
    return is_on_disk(preset) ? preset : std::string();
}

} // namespace

void follow_exercise(OpenScene& current, Settings& settings, Messages& messages) {
    Workspace& workspace = current.workspace;
    OpenExercise& open = current.exercise;
    const std::optional<Exercise>& exercise = current.scene().exercise;
    if (!exercise) return void(open = {});

    const bool is_saved = workspace.saved_scene().exercise == exercise;
    if (!open.scene || (is_saved ? *open.scene != workspace.saved_scene() : open.scene->exercise != exercise)) {
        open.scene = std::make_shared<const Scene>(is_saved ? workspace.saved_scene() : workspace.snapshot());
        open.name = is_saved ? progress_name(*open.scene, workspace.preset()) : std::string();
        current.result.exercise.verdict.reset();
    }

    const std::optional<Verdict>& verdict = current.result.exercise.verdict;
    if (!verdict || !verdict->passed || open.name.empty() || !settings.solved_exercises.insert(open.name).second)
        return;
    request_frame();
    try {
        save_settings(settings, settings_path());
    } catch (const InputError& error) {
        notify(messages, "Your progress could not be kept: " + error.problem().message);
    }
}

void show_failed_trial(OpenScene& current) {
    const std::optional<Verdict>& verdict = current.result.exercise.verdict;
    if (!current.exercise.scene || !verdict || !verdict->failed_variation) return;
    Scene trial = *current.exercise.scene;
    variations()[*verdict->failed_variation].apply(trial);
    Scene& scene = current.scene();
    trial.views.resize(1);
    trial.views[0] = with_shaders_of(trial.views[0], scene.views[0]);
    trial.views.insert(trial.views.end(), scene.views.begin() + 1, scene.views.end());
    trial.exercise = scene.exercise;
    trial.shaders = scene.shaders;
    scene = std::move(trial);
}

void make_exercise_of_view(OpenScene& current, Messages& messages) {
    current.picked.pass.reset();
    make_exercise(current.scene(), current.picked.view, *selected_result(current).report);
    current.picked.view = 0;
    messages.dialogs.open(question("The scene is now an exercise",
                                   "A copy of these shaders is kept as its solution. Now take out of the shaders what "
                                   "your students are to write, word the task under Scene, Notes, and save the preset.",
                                   {{"OK"}}));
}

} // namespace shadelab
