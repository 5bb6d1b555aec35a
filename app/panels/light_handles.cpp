#include "app/panels/light_handles.hpp"

#include "app/panels/idle_controls.hpp"
#include "core/scene/view_state.hpp"

#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <numbers>

namespace shadelab {
namespace {

auto& lights_of(auto& scene, const Placement& place) {
    auto& own = scene.views[place.view].lights;
    return own ? *own : scene.lights;
}

float dome_radius(const Placement& place) {
    return std::min(place.picture.size().x, place.picture.size().y) * 0.46F;
}

/// From the camera's target toward the light, which has orbited.
glm::vec3 arm_of(const Light& light, const Scene& scene) {
    const glm::mat3 orbit = light_orbit(scene.animation);
    return light.type == LightType::directional ? orbit * -light.direction
                                                : orbit * light.position - scene.camera.target;
}

glm::vec3 tidy(glm::vec3 value) {
    const float unit = glm::length(value) > 0.5F ? 100 : 1e5F;
    return glm::clamp(glm::round(value * unit) / unit, -1e9F, 1e9F);
}

void set_arm(Light& light, const Scene& scene, glm::vec3 arm) {
    const glm::mat3 unorbit = glm::transpose(light_orbit(scene.animation));
    if (light.type == LightType::directional) {
        light.direction = tidy(unorbit * -glm::normalize(arm));
        return;
    }
    // A spot that is aimed at the origin stays so.
    const bool aimed = light.type == LightType::spot &&
                       glm::dot(glm::normalize(light.direction), glm::normalize(-light.position)) > 0.9999F;
    light.position = tidy(unorbit * (arm + scene.camera.target));
    if (aimed && glm::length(light.position) > 0) light.direction = glm::vec3(0) - light.position;
}

ImU32 color_of(const Light& light, float alpha) {
    const glm::vec3 color = light.color / std::max({light.color.r, light.color.g, light.color.b, 1e-6F});
    return ImGui::ColorConvertFloat4ToU32({color.r, color.g, color.b, alpha});
}

void draw_handle(const LightHandle& handle, ImU32 color, glm::vec2 centre, bool lit) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float radius = scaled(lit ? 6 : 5);
    list.AddCircleFilled(im(handle.at), radius + scaled(2), with_alpha(rgb(0x000000), 0.55F));
    name_region("light", im(handle.at - radius), im(handle.at + radius), handle.light);
    if (handle.behind)
        list.AddCircle(im(handle.at), radius - 1, color, 0, scaled(2));
    else
        list.AddCircleFilled(im(handle.at), radius, color);

    if (!handle.on_dome) {
        for (int ray = 0; ray < 8; ++ray) {
            const float angle = static_cast<float>(ray) * std::numbers::pi_v<float> / 4;
            const glm::vec2 way(std::cos(angle), std::sin(angle));
            list.AddLine(im(handle.at + way * (radius + scaled(3)) - 0.5F),
                         im(handle.at + way * (radius + scaled(6)) - 0.5F), color, scaled(1) * 1.3F);
        }
    } else if (glm::distance(centre, handle.at) > scaled(30)) {
        const glm::vec2 way = glm::normalize(centre - handle.at);
        const glm::vec2 side = glm::vec2(-way.y, way.x) * scaled(4);
        const glm::vec2 base = handle.at + way * (radius + scaled(4));
        list.AddTriangleFilled(im(base + way * scaled(8)), im(base + side), im(base - side), color);
    }
}

} // namespace

std::vector<LightHandle> light_handles(const Scene& scene, const Placement& place) {
    const std::vector<Light>& lights = lights_of(scene, place);
    const float margin = scaled(4);
    const Box inside{place.picture.min + margin, place.picture.max - margin};
    std::vector<LightHandle> handles;
    for (std::size_t i = 0; i < lights.size(); ++i) {
        const glm::vec3 arm = arm_of(lights[i], scene);
        const glm::vec3 seen = glm::mat3(view_matrix(scene.camera)) * arm;
        const glm::vec3 plane = to_view_plane(scene.camera, scene.camera.target + arm);
        LightHandle handle{i, place.plane_to_screen(plane), false, seen.z < 0};
        if (lights[i].type == LightType::directional || plane.z <= 0 || !inside.contains(handle.at)) {
            const glm::vec2 way = glm::vec2(seen.x, -seen.y) / std::max(glm::length(seen), 1e-9F);
            handle.at = place.picture.centre() + way * dome_radius(place);
            handle.on_dome = true;
        }
        handles.push_back(handle);
    }
    return handles;
}

std::optional<LightHandle> handle_at(std::span<const LightHandle> handles, glm::vec2 pointer) {
    const auto distance = [&](const LightHandle& handle) { return glm::distance(handle.at, pointer); };
    const auto nearest = std::ranges::min_element(handles, {}, distance);
    return nearest != handles.end() && distance(*nearest) < scaled(13) ? std::optional(*nearest) : std::nullopt;
}

void draw_light_handles(const Scene& scene, const Placement& place, std::optional<std::size_t> lit,
                        const IdleControls& idle) {
    for (const LightHandle& handle : light_handles(scene, place)) {
        const bool is_lit = handle.light == lit;
        const bool is_live = idle.why_for_handle(scene, place.view, handle.light).empty();
        const ImU32 color = color_of(lights_of(scene, place)[handle.light], handle.behind && !is_lit ? 0.55F : 1);
        draw_handle(handle, is_live ? color : palette::faint_text, place.picture.centre(), is_lit);
    }
}

void drag_light(Scene& scene, const Placement& place, const LightHandle& handle, glm::vec2 pointer) {
    std::vector<Light>& lights = lights_of(scene, place);
    if (handle.light >= lights.size()) return;
    Light& light = lights[handle.light];
    const Camera& camera = scene.camera;
    const glm::vec3 arm = arm_of(light, scene);
    if (!handle.on_dome) {
        const glm::vec2 inside = glm::clamp(pointer, place.picture.min + scaled(8), place.picture.max - scaled(8));
        const float depth = to_view_plane(camera, camera.target + arm).z;
        return set_arm(light, scene, from_view_plane(camera, {place.screen_to_plane(inside), depth}) - camera.target);
    }
    glm::vec2 way = (pointer - place.picture.centre()) / dome_radius(place);
    way /= std::max(glm::length(way), 1.0F);
    const float toward_eye = std::sqrt(std::max(1 - glm::dot(way, way), 0.0F));
    const glm::vec3 seen(way.x, -way.y, handle.behind ? -toward_eye : toward_eye);
    set_arm(light, scene, glm::transpose(glm::mat3(view_matrix(camera))) * seen * glm::length(arm));
}

void push_light(Scene& scene, const Placement& place, const LightHandle& handle, float notches) {
    Light& light = lights_of(scene, place)[handle.light];
    const glm::vec3 arm = arm_of(light, scene);
    const glm::vec3 from_eye = scene.camera.target + arm - scene.camera.position;
    const float growth = std::pow(1.06F, notches);
    set_arm(light, scene, handle.on_dome ? arm * growth : arm + from_eye * (growth - 1));
}

} // namespace shadelab
