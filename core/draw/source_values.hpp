#pragma once

#include "core/binding/sources.hpp"
#include "core/scene/view_state.hpp"

#include <array>

namespace shadelab {

struct Surroundings;

/// How many lights of each `LightGroup` a shader has room for.
using LightRoom = std::array<int, 4>;

/// All that a uniform can be fed from while one side of one part of a mesh is drawn.
struct DrawFacts {
    const ViewState& state;
    Material material; ///< With the terms that the view switches off set to black.
    glm::mat4 model{1}, view{1}, projection{1};
    float normal_sign = 1; ///< -1 on the back of a two-sided surface.
    glm::vec2 resolution{1};
    glm::vec4 mouse{0};
    float mesh_radius = 1; ///< In world space.
    LightRoom light_room{};
    const Surroundings* surroundings = nullptr;
    std::optional<float> sun_radii;  ///< As in `ShaderInput`.
    glm::vec3 origin{0};             ///< Of the world that the shader is told of.
    bool hides_spare_lights = false; ///< As in `ShaderInput`.
};

/// Moves the origin of the shader's world to the scene's first light, if it has one. The camera sees the same.
void centre_on_light(DrawFacts& facts);

/// A source's value as numbers for an input of this type, which the source suits. Empty for a map or a vertex's source.
[[nodiscard]] std::vector<double> source_numbers(const Source& source, const GlslType& type, const DrawFacts& facts);

/// The material's map that a source gives to a sampler. Empty if there is none.
[[nodiscard]] std::string source_image(const Source& source, const Material& material);

/// The name among a view's textures of one channel of an image, as a grey.
[[nodiscard]] std::string channel_name(const std::string& image, int channel);

} // namespace shadelab
