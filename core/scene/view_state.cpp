#include "core/scene/view_state.hpp"

#include "core/files/display.hpp"
#include "core/scene/models.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <array>

namespace shadelab {
namespace {

glm::mat4 turn(float degrees, glm::vec3 axis) {
    return glm::rotate(glm::mat4(1), glm::radians(std::fmod(degrees, 360.0F)), axis);
}

std::string rewrite_label(const RewriteChoice& rewrite) {
    std::string label;
    if (rewrite.per_vertex) label += *rewrite.per_vertex ? ", Gouraud shading" : ", Phong shading";
    if (rewrite.specular) label += rewrite.specular == Highlight::phong ? ", Phong specular" : ", Blinn specular";
    return label;
}

} // namespace

glm::mat4 model_matrix(const MeshChoice& mesh, const Animation& animation) {
    // A scale of zero flattens the mesh. Nearly zero looks the same, and leaves the normals an inverse.
    glm::vec3 scale = mesh.scale;
    for (int axis = 0; axis < 3; ++axis)
        if (scale[axis] == 0) scale[axis] = 1e-6F;
    return turn(animation.turntable * animation.time, {0, 1, 0}) * turn(mesh.rotation.z, {0, 0, 1}) *
           turn(mesh.rotation.y, {0, 1, 0}) * turn(mesh.rotation.x, {1, 0, 0}) * glm::scale(glm::mat4(1), scale);
}

MeshChoice overlay(MeshChoice below, const MeshOverrides& above) {
    if (above.shape) below.file.clear();
    below.shape = above.shape.value_or(below.shape);
    below.file = above.file.value_or(below.file);
    below.detail = above.detail.value_or(below.detail);
    below.fit = above.fit.value_or(below.fit);
    below.normals = above.normals.value_or(below.normals);
    below.scale = above.scale.value_or(below.scale);
    below.rotation = above.rotation.value_or(below.rotation);
    return below;
}

glm::mat3 light_orbit(const Animation& animation) {
    return turn(animation.light_orbit * animation.time, {0, 1, 0});
}

ViewState resolve_view(const Scene& scene, std::size_t index) {
    return resolve_view(scene, scene.views.at(index));
}

ViewState resolve_view(const Scene& scene, const View& view) {
    ViewState state{.view = view,
                    .camera = scene.camera,
                    .mesh = overlay(scene.mesh, view.mesh),
                    .lights = view.lights.value_or(scene.lights),
                    .material = overlay(scene.material, view.material),
                    .back_material = scene.back_material,
                    .ambient = scene.ambient,
                    .background = scene.background,
                    .environment = resolve_environment(scene.environment, view.environment),
                    .floor = scene.floor,
                    .srgb = view.srgb.value_or(scene.srgb),
                    .exposure = view.exposure.value_or(scene.exposure),
                    .tone_map = view.tone_map.value_or(scene.tone_map),
                    .time = scene.animation.time,
                    .loop_limit = scene.loop_limit};
    state.view.label.clear();
    state.model_matrix = model_matrix(state.mesh, scene.animation);
    if (view.back_material)
        state.back_material = overlay(scene.back_material.value_or(MaterialSettings()), *view.back_material);
    const glm::mat3 orbit = light_orbit(scene.animation);
    for (Light& light : state.lights) {
        light.position = orbit * light.position;
        light.direction = orbit * light.direction;
    }
    return state;
}

std::string view_label(const View& view) {
    if (!view.label.empty()) return view.label;
    if (view.model == fixed_function_model) return model_title(view.model);
    const std::string& own = view.fragment.empty() ? view.vertex : view.fragment;
    constexpr std::array shadings{"Flat", "Gouraud", "Mixed", "Phong"};
    if (!own.empty() && file_name(own) != "lit.frag" && file_name(own) != "lit.vert")
        return display_name(own) + rewrite_label(view.rewrite);
    const std::string model = view.model == "phong"         ? "Phong specular"
                              : view.model == "blinn-phong" ? "Blinn specular"
                                                            : model_title(view.model);
    return shadings[static_cast<std::size_t>(view.interpolation)] + (" shading, " + model);
}

} // namespace shadelab
