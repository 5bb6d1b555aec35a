#pragma once

#include "core/draw/source_values.hpp"

namespace shadelab {

/// How far away a directional light is put for a shader that has only a position for it, in mesh radii.
inline constexpr float distant_light_radii = 100;

/// The indices of the scene's lights that a group stands for. A light whose type the shader has no room for joins
/// the group that can stand in best.
[[nodiscard]] std::vector<std::size_t> lights_in(LightGroup group, const DrawFacts& facts);

/// A light's position or direction in world space, with w = 1 for a point and 0 for a direction.
[[nodiscard]] std::optional<glm::vec4> light_place(const Source& source, const DrawFacts& facts);

/// Any other source of a light. One that the scene lacks is black.
[[nodiscard]] std::vector<float> light_numbers(const Source& source, const DrawFacts& facts);

/// The unit vector from the mesh's centre to a point, or upward if the point is there.
[[nodiscard]] glm::vec3 way_to(glm::vec3 point);

/// The light that a source speaks of. Null if the scene lacks it.
[[nodiscard]] const Light* find_light(const Source& source, const DrawFacts& facts);

} // namespace shadelab
