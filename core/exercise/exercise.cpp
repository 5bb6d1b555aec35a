#include "core/exercise/exercise.hpp"

#include "core/base/strings.hpp"

#include <algorithm>

namespace shadelab {
namespace {

bool names_a_stage(const View& view) {
    return std::ranges::any_of(stage_files, [&](auto file) { return !(view.*file).empty(); });
}

/// A view that has both a vertex and a fragment shader is whole.
void fill_open_stages(View& view, const View& start) {
    if (!view.vertex.empty() && !view.fragment.empty()) return;
    for (const auto file : stage_files)
        if ((view.*file).empty()) view.*file = start.*file;
}

} // namespace

bool is_builtin_exercise(std::string_view preset) {
    return preset.starts_with("exercise-") && file_extension(preset).empty();
}

Brief brief_of(std::string_view notes) {
    constexpr std::string_view tip = "Tip:";
    Brief brief;
    for (const std::string_view line : split(notes, '\n')) {
        if (line.starts_with(tip))
            brief.tips.emplace_back(trim(line.substr(tip.size())));
        else
            brief.task.append(line) += '\n';
    }
    brief.task = std::string(trim(brief.task));
    return brief;
}

View with_shaders_of(View start, const View& answer) {
    View stages = answer;
    fill_open_stages(stages, start);
    for (const auto file : stage_files)
        start.*file = stages.*file;
    // A model's file is a shader, but picking a built-in model is no answer.
    if (contains(answer.model, ".")) start.model = answer.model;
    return start;
}

Scene solved(Scene scene) {
    const View& start = scene.views.front();
    View view = scene.exercise->solution;
    if (names_a_stage(view)) fill_open_stages(view, start);
    if (view.mesh == MeshOverrides()) view.mesh = start.mesh;
    if (view.terms == TermSwitches()) view.terms = start.terms;
    if (!view.lights) view.lights = start.lights;
    if (!view.srgb) view.srgb = start.srgb;
    if (!view.back_material) view.back_material = start.back_material;
    view.material = overlay(start.material, view.material);
    for (const auto& [name, source] : start.bindings)
        if (!view.uniforms.contains(name)) view.bindings.emplace(name, source);
    view.uniforms.insert(start.uniforms.begin(), start.uniforms.end());
    view.wireframe = start.wireframe;
    view.show_normals = start.show_normals;
    scene.views = {std::move(view)};
    return scene;
}

} // namespace shadelab
