#pragma once

#include "core/mesh/material.hpp"

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>

namespace shadelab {

/// Right-handed, with +y up.
struct Camera {
    glm::vec3 position{0, 0, 4};
    glm::vec3 target{0};
    float fov = 40;     ///< Vertical, in degrees.
    bool frame = false; ///< The lab has yet to place it, so that the mesh fills the view.
    UnknownKeys unknown;

    bool operator==(const Camera&) const = default;
};

[[nodiscard]] glm::mat4 view_matrix(const Camera& camera);

/// The clipping planes leave room round everything within `scene_radius` of the origin.
[[nodiscard]] glm::mat4 projection_matrix(const Camera& camera, float aspect, float scene_radius);

/// Turns round the target by `angles` radians, rightward and upward. It stops short of the poles.
[[nodiscard]] Camera orbited(Camera camera, glm::vec2 angles);

/// Slides sideways by `shift` view heights, measured at the target.
[[nodiscard]] Camera panned(Camera camera, glm::vec2 shift);

/// Multiplies the distance to the target.
[[nodiscard]] Camera zoomed(Camera camera, float factor);

/// Where a point shows, in view heights right of and above the view's centre; z is its depth in front of the eye.
[[nodiscard]] glm::vec3 to_view_plane(const Camera& camera, glm::vec3 point);
[[nodiscard]] glm::vec3 from_view_plane(const Camera& camera, glm::vec3 place);

} // namespace shadelab
