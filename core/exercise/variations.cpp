#include "core/exercise/variations.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <array>

namespace shadelab {
namespace {

void for_each_view(Scene& scene, const auto& change) {
    for (View& view : scene.views)
        change(view);
    if (scene.exercise) change(scene.exercise->solution);
}

void for_each_light(Scene& scene, const auto& change) {
    const auto change_all = [&](std::vector<Light>& lights) {
        for (Light& light : lights)
            change(light);
    };
    change_all(scene.lights);
    for_each_view(scene, [&](View& view) {
        if (view.lights) change_all(*view.lights);
    });
}

/// The lights swing round the origin, so that a spot still finds the mesh.
void swing_lights(Scene& scene, glm::vec3 axis, float degrees, float distance_factor) {
    const glm::mat3 turn = glm::rotate(glm::mat4(1), glm::radians(degrees), glm::normalize(axis));
    for_each_light(scene, [&](Light& light) {
        light.position = distance_factor * (turn * light.position);
        light.direction = turn * light.direction;
    });
}

void pose_mesh(Scene& scene, glm::vec3 degrees, glm::vec3 stretch) {
    scene.mesh.rotation += degrees;
    scene.mesh.scale *= stretch;
    for_each_view(scene, [&](View& view) {
        if (view.mesh.rotation) *view.mesh.rotation += degrees;
        if (view.mesh.scale) *view.mesh.scale *= stretch;
    });
}

void move_light(Scene& scene) {
    swing_lights(scene, {0.2F, 1, -0.6F}, -65, 1.25F);
    for_each_light(scene, [](Light& light) {
        light.power *= 0.85F;
        light.inner *= 0.5F;
        light.outer *= 0.8F;
    });
}

void move_camera(Scene& scene) {
    scene.camera = zoomed(panned(orbited(scene.camera, {0.7F, 0.3F}), {0.08F, -0.05F}), 0.9F);
}

void move_mesh(Scene& scene) {
    pose_mesh(scene, {20, 35, -25}, {1.25F, 0.65F, 1});
}

void move_all(Scene& scene) {
    swing_lights(scene, {1, 0.3F, 0.8F}, 35, 0.9F);
    scene.camera = orbited(scene.camera, {-0.35F, 0.15F});
    pose_mesh(scene, {-15, -20, 50}, {0.8F, 1.2F, 1.05F});
}

/// Grey stays grey and black stays black, since a right shader may take the one as a number and leave the other out.
void repaint(MaterialSettings& material) {
    for (std::optional<glm::vec3>* color :
         {&material.ambient, &material.diffuse, &material.specular, &material.emission})
        if (*color) **color = 0.65F * glm::vec3((*color)->b, (*color)->r, (*color)->g);
    if (material.shininess) *material.shininess *= 2.5F;
}

void change_material(Scene& scene) {
    const Material shown = with_defaults(overlay(scene.material, scene.views.front().material));
    scene.material =
        overlay({.diffuse = shown.diffuse, .specular = shown.specular, .shininess = shown.shininess}, scene.material);
    repaint(scene.material);
    if (scene.back_material) repaint(*scene.back_material);
    for_each_view(scene, [](View& view) {
        repaint(view.material);
        if (view.back_material) repaint(*view.back_material);
    });
}

void tint_lights(Scene& scene) {
    constexpr glm::vec3 tint(0.55F, 0.8F, 1);
    for_each_light(scene, [&](Light& light) {
        light.color *= tint;
        if (light.specular) *light.specular *= tint;
    });
}

} // namespace

std::span<const SceneVariation> variations() {
    static constexpr std::array<SceneVariation, 9> all{{
        {"in the scene as it is set", [](Scene&) {}},
        {"with the light moved", move_light},
        {"with the camera moved", move_camera},
        {"with the mesh turned and stretched", move_mesh},
        {"with another material", change_material},
        {"with the light in another colour", tint_lights},
        {"with more ambient light", [](Scene& scene) { scene.ambient *= 2; }},
        {"at a later time", [](Scene& scene) { scene.animation.time += 1.7F; }},
        {"with the light, the camera and the mesh all moved", move_all},
    }};
    return all;
}

} // namespace shadelab
