#pragma once

#include "core/draw/input_feed.hpp"

// What a scene is in the terms of old OpenGL.

namespace shadelab {

/// The most that glMaterial takes.
inline constexpr float max_fixed_shininess = 128;

/// In world space.
struct FixedLight {
    glm::vec4 position, direction, ambient, diffuse, specular, attenuation;
    float cutoff = 180; ///< Degrees.
};

struct FixedScene {
    std::array<FixedLight, max_lights> lights;
    glm::vec4 ambient, fog_color;
    float fog_density = 0.05F, fog_start = 0, fog_end = 0;
};

struct FixedMaterial {
    glm::vec4 emission, ambient, diffuse, specular;
    float shininess = 0;
};

[[nodiscard]] FixedScene fixed_scene(const ShaderReport& report, const DrawFacts& facts);

/// The front and the back, while `facts` holds the side that is being drawn.
[[nodiscard]] std::array<FixedMaterial, 2> fixed_materials(const ShaderReport& report, const DrawFacts& facts,
                                                           const PartMaterials& part);

/// gl_Color, for a mesh that has no colours. It is white where it would square the material's.
[[nodiscard]] glm::vec3 fixed_color(const ShaderReport& report, const DrawFacts& facts);

/// Whether each use of a light's position is one that a directional light's would have.
[[nodiscard]] bool takes_position_as_direction(const GlslProgram& glsl);
/// Whether it reads a light's position, and never the w that would tell it of a directional light.
[[nodiscard]] bool takes_position_as_point(const GlslProgram& glsl);

} // namespace shadelab
