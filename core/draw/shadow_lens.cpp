#include "core/draw/shadow_lens.hpp"

#include "core/draw/light_values.hpp"
#include "core/scene/panorama.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace shadelab {
namespace {

/// In the mesh's radii. From nearer than this, one map would be too wide-angled.
constexpr float nearest_single_map = 1.2F;
constexpr float cube_near_plane = 0.01F;
constexpr float depth_margin = 1.02F;

glm::mat3 looking_along(glm::vec3 way) {
    return glm::mat3(view_matrix({.position = -way}));
}

ShadowLens parallel_lens(const Light& light, const ShadowStage& stage) {
    const glm::vec3 way = way_to(light.direction);
    ShadowLens lens{stage.centre - 2 * stage.radius * way, looking_along(way), true, stage.radius,
                    stage.radius / depth_margin};
    float reach = 3 * stage.radius;
    for (const glm::vec3& corner : stage.floor_corners) {
        const float shadows_end = (lens.origin.y + stage.radius - corner.y) / std::max(-way.y, 1e-6F);
        reach = std::max(reach, std::min(glm::dot(corner - lens.origin, way), shadows_end));
    }
    lens.far = depth_margin * reach;
    return lens;
}

ShadowLens fitted_lens(const Light& light, const ShadowStage& stage) {
    if (light.type == LightType::directional) return parallel_lens(light, stage);
    const float distance = glm::distance(light.position, stage.centre);
    float reach = distance + stage.radius;
    for (const glm::vec3& corner : stage.floor_corners)
        reach = std::max(reach, glm::distance(light.position, corner));
    ShadowLens lens{.origin = light.position, .near = cube_near_plane * stage.radius, .far = depth_margin * reach};
    lens.is_cube = distance < nearest_single_map * stage.radius;
    if (lens.is_cube) return lens;
    lens.turn = looking_along(way_to(stage.centre - light.position));
    lens.half_width = std::tan(std::asin(stage.radius / distance));
    lens.near = distance - depth_margin * stage.radius;
    return lens;
}

} // namespace

glm::mat4 ShadowLens::view() const {
    return glm::translate(glm::mat4(turn), -origin);
}

glm::mat4 ShadowLens::projection() const {
    const float half = is_parallel ? half_width : half_width * near;
    return is_parallel ? glm::ortho(-half, half, -half, half, near, far)
                       : glm::frustum(-half, half, -half, half, near, far);
}

ShadowLens layered_lens(const Light& light, const ShadowStage& stage, int side) {
    const Shadow shadow = light.shadow.value_or(Shadow());
    const auto size = static_cast<float>(shadow.size);
    const float margin = std::min(2 * (shadow.softness + 1), size / 2); // For the soft edge.
    ShadowLens lens = fitted_lens(light, stage);
    lens.half_width *= static_cast<float>(side) / (size - margin);
    return lens;
}

ShadowLens flat_lens(const Light& light, const ShadowStage& stage) {
    ShadowLens lens = fitted_lens(light, stage);
    if (std::exchange(lens.is_cube, false)) {
        lens.turn = looking_along(way_to(light.type == LightType::spot ? light.direction : stage.centre - lens.origin));
        lens.half_width = 2;
    }
    lens.half_width *= 1.1F; // The shader's own filter reaches past the mesh.
    return lens;
}

ShadowLens cube_face_lens(const Light& light, const ShadowStage& stage, int face) {
    const ShadowLens fitted = fitted_lens(light, stage);
    const glm::vec3 out = cube_direction(face, {0.5F, 0.5F});
    const auto toward = [&](glm::vec2 edge) { return std::numbers::sqrt2_v<float> * cube_direction(face, edge) - out; };
    return {.origin = fitted.origin,
            .turn = glm::transpose(glm::mat3(toward({1, 0.5F}), toward({0.5F, 1}), -out)),
            .near = cube_near_plane * stage.radius,
            .far = fitted.far};
}

ShadowLens layer_of(ShadowLens lens, int layer) {
    const glm::mat3 axes(1);
    const int axis = layer / 2;
    lens.turn = glm::transpose(
        glm::mat3(axes[(axis + 1) % 3], axes[(axis + 2) % 3], layer % 2 == 0 ? axes[axis] : -axes[axis]));
    return lens;
}

} // namespace shadelab
