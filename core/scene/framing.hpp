#pragma once

#include "core/scene/assets.hpp"

namespace shadelab {

/// Where a mesh lies in the world.
struct Bounds {
    glm::vec3 min{0}, max{0};
    float radius = 0; ///< Of the ball round the box's centre that holds every vertex.

    [[nodiscard]] glm::vec3 centre() const { return (min + max) / 2.0F; }
    bool operator==(const Bounds&) const = default;
};

[[nodiscard]] Bounds bounds_of(const Mesh& mesh, const glm::mat4& model);

/// Places the camera so that the mesh fills a view of this aspect. It keeps the side that it looks from,
/// unless that is the default one or shows a flat mesh edge-on. With `turns`, there is room for a turntable.
[[nodiscard]] Camera framed(Camera camera, const Mesh& mesh, const glm::mat4& model, float aspect, bool turns = false);

/// The scene with its camera placed for the first view's mesh, if `camera.frame` asks for that and the mesh can be
/// loaded. Throws only `Cancelled`.
[[nodiscard]] Scene with_camera_placed(Scene scene, glm::ivec2 picture_size, Assets& assets, Progress& progress);

} // namespace shadelab
