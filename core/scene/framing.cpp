#include "core/scene/framing.hpp"

#include "core/scene/view_state.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace shadelab {
namespace {

constexpr float far_away = std::numeric_limits<float>::max();

/// The share of the view that the mesh may take.
constexpr float fill = 0.86F;

/// A long mesh in a wider view would leave the picture as soon as it is turned.
constexpr float widest_aspect = 1.4F;

/// From the front, a little to the right and above: it shows three sides of a box.
constexpr glm::vec3 three_quarters{0.5F, 0.36F, 0.79F};

/// The normal of a mesh that is about flat, on the side that most of it faces; else nothing.
std::optional<glm::vec3> flat_side(const Mesh& mesh, const glm::mat4& model, const Bounds& bounds) {
    constexpr std::size_t most_triangles = 20'000;
    const glm::mat3 turn(model);
    glm::vec3 facing(0);
    float area = 0;
    const std::size_t step = 3 * (mesh.indices.size() / (3 * most_triangles) + 1);
    for (std::size_t i = 0; i + 2 < mesh.indices.size(); i += step) {
        const auto corner = [&](std::size_t k) { return turn * mesh.positions[mesh.indices[i + k]] / bounds.radius; };
        const glm::vec3 normal = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
        facing += normal;
        area += glm::length(normal);
    }
    if (glm::length(facing) > 0.7F * area) return glm::normalize(glm::determinant(turn) < 0 ? -facing : facing);
    // A thin solid, such as a coin, faces both ways.
    const glm::vec3 extent = bounds.max - bounds.min;
    const int thin = extent.x < std::min(extent.y, extent.z) ? 0 : extent.y < extent.z ? 1 : 2;
    if (extent[thin] > 0.15F * std::min(extent[(thin + 1) % 3], extent[(thin + 2) % 3])) return std::nullopt;
    return glm::mat3(1)[thin];
}

glm::vec3 telling_side(const Camera& camera, std::optional<glm::vec3> flat) {
    const bool is_default = camera.position == Camera().position && camera.target == Camera().target;
    const glm::vec3 side = glm::normalize(is_default ? three_quarters : camera.position - camera.target);
    if (!flat) return side;
    const float facing = glm::dot(side, *flat);
    if (is_default ? facing > 0.7F : std::abs(facing) > 0.1F) return side;
    return glm::normalize(side - facing * *flat + 1.2F * *flat);
}

} // namespace

Bounds bounds_of(const Mesh& mesh, const glm::mat4& model) {
    if (mesh.positions.empty()) return {glm::vec3(-1), glm::vec3(1), 1};
    const glm::mat3 turn(model);
    Bounds bounds{glm::vec3(far_away), glm::vec3(-far_away)};
    for (const glm::vec3& position : mesh.positions) {
        const glm::vec3 point = turn * position;
        bounds.min = glm::min(bounds.min, point);
        bounds.max = glm::max(bounds.max, point);
    }
    const glm::vec3 centre = bounds.centre();
    for (const glm::vec3& position : mesh.positions)
        bounds.radius = std::max(bounds.radius, glm::distance(turn * position, centre));
    bounds.radius = std::max(bounds.radius, 1e-6F * glm::length(centre) + 1e-12F);
    return bounds;
}

Camera framed(Camera camera, const Mesh& mesh, const glm::mat4& model, float aspect, bool turns) {
    const Bounds bounds = bounds_of(mesh, model);
    const glm::vec3 back = telling_side(camera, flat_side(mesh, model, bounds));
    const glm::vec2 slope =
        glm::vec2(std::min(aspect, widest_aspect), 1) * fill * std::tan(glm::radians(camera.fov) / 2);
    camera.frame = false;
    camera.target = bounds.centre();
    if (turns) {
        const float reach = bounds.radius + std::hypot(camera.target.x, camera.target.z);
        camera.target.x = camera.target.z = 0;
        camera.position = camera.target + back * reach / std::sin(std::atan(std::min(slope.x, slope.y)));
        return camera;
    }

    // Each of the view's four sides is a plane that is pushed in until it touches a vertex.
    const glm::mat3 to_view(view_matrix({.position = back}));
    const glm::mat3 turn(model);
    glm::vec2 high(-far_away), low(far_away);
    float nearest = 0;
    for (const glm::vec3& position : mesh.positions) {
        const glm::vec3 point = to_view * (turn * position - camera.target);
        high = glm::max(high, glm::vec2(point) + slope * point.z);
        low = glm::min(low, glm::vec2(point) - slope * point.z);
        nearest = std::max(nearest, point.z);
    }
    const glm::vec2 needed = (high - low) / (2.0F * slope);
    camera.target += glm::vec3((high + low) / 2.0F, 0) * to_view;
    camera.position = camera.target + back * std::max({needed.x, needed.y, nearest + 0.1F * bounds.radius});
    return camera;
}

Scene with_camera_placed(Scene scene, glm::ivec2 picture_size, Assets& assets, Progress& progress) {
    if (!scene.camera.frame) return scene;
    const glm::vec2 size = glm::max(picture_size, 1);
    const MeshChoice choice = overlay(scene.mesh, scene.views.front().mesh);
    if (const std::shared_ptr<const MeshAsset> mesh = assets.mesh(choice, progress); mesh->content)
        scene.camera = framed(scene.camera, *mesh->content, model_matrix(choice, {}), size.x / size.y,
                              scene.animation.turntable != 0);
    return scene;
}

} // namespace shadelab
