#include "app/workspace/new_exercise.hpp"

#include "app/workspace/pin.hpp"

#include <algorithm>

namespace shadelab {
namespace {

Path unused_folder(const ShaderStore& store, const std::string& wanted) {
    Path folder = wanted;
    const auto lies_in_it = [&](const auto& file) { return file.first.starts_with(folder + '/'); };
    for (int number = 2; std::ranges::any_of(store.carried, lies_in_it); ++number)
        folder = wanted + '-' + std::to_string(number);
    return folder;
}

bool reads_disk(const GlslProgram& program) {
    return std::ranges::any_of(program.stages, [](const ShaderText& stage) {
        return std::ranges::any_of(stage.files, is_on_disk, &GlslFile::id);
    });
}

/// The lab guesses a source from how the input is used, and so could make up for a learner's mistake. Only the numbers
/// of the types of light are each shader's own.
void settle_bindings(View& view, const std::vector<ShaderInput>& inputs) {
    for (const ShaderInput& input : inputs)
        if (!input.is_attribute && !input.bound_to.empty() && !input.bound_to.ends_with(".type") &&
            !view.uniforms.contains(input.name))
            view.bindings.emplace(input.name, input.bound_to);
}

} // namespace

void make_exercise(Scene& scene, std::size_t index, const ShaderReport& report) {
    const GlslProgram& program = report.glsl;
    View view = scene.views[index];
    if (std::ranges::none_of(program.stages, includes_lab_lighting)) settle_bindings(view, report.inputs);
    view.label.clear();
    Exercise exercise = scene.exercise.value_or(Exercise());
    exercise.solution = carry_copy(view, program, unused_folder(scene.shaders, "solution"), scene.shaders);
    if (reads_disk(program)) view = carry_copy(view, program, unused_folder(scene.shaders, "start"), scene.shaders);
    view.label = "Yours";

    if (scene.title.empty()) scene.title = "Exercise";
    if (scene.notes.empty()) scene.notes = "Change the shaders until your picture matches the target.";
    scene.exercise = std::move(exercise);
    scene.views = {std::move(view)};
    scene.compare = {.gain = scene.compare.gain};
}

} // namespace shadelab
