#pragma once

#include "core/glsl/shader_text.hpp"
#include "core/glsl/types.hpp"

#include <array>

namespace shadelab {

/// What the comment on a declaration says: "// [0, 1] = 0.5 How rough the surface is". Each part may be missing.
struct Annotation {
    std::optional<std::pair<float, float>> range;
    std::vector<double> value;
    bool is_color = false; ///< "[color]" in place of a range.
    std::string help;
    std::vector<std::string> choices; ///< For a subroutine uniform, the functions that its value counts from 0.

    bool operator==(const Annotation&) const = default;
};

/// An attribute or uniform that a linked program reads. Members and elements are inputs of their own.
struct ShaderInput {
    std::string name; ///< As in "lights[0].color".
    GlslType type;
    bool is_attribute = false;
    std::string bound_to; ///< The source that feeds it unless the view says otherwise; empty if the user sets it.
    std::vector<double> initial; ///< What the user's value starts from.
    std::string initial_image;   ///< The same for a sampler. If empty, it gets `initial` as RGBA texels, or a sky.
    Annotation annotation;
    std::string seen;       ///< Why a trial changed the first guess; else empty.
    std::optional<float> w; ///< What a trial has put in place of the fourth component of `bound_to`.
    /// What the source "light.type" gives for a point, a directional and a spot light, and for one that the scene
    /// lacks.
    std::array<double, 4> type_numbers{0, 1, 2, 0};
    /// If any input has this, a directional light reaches the shader as a point so many of the mesh's radii away.
    std::optional<float> sun_radii;
    /// If the model matrix has this, the shader's world has its origin at the scene's first light.
    bool centres_on_light = false;
    /// If any input has this, the lights that the scene lacks stand far behind the mesh.
    bool hides_spare_lights = false;

    bool operator==(const ShaderInput&) const = default;
};

/// As many numbers as the type has. One number fills a vector; otherwise what is missing is 0, or 1 in the fourth
/// place.
[[nodiscard]] std::vector<double> fit_to(const GlslType& type, std::vector<double> numbers);

[[nodiscard]] Annotation parse_annotation(std::string_view comment);

/// The annotation in the comment after the declaration at `origin`, or else in the comment lines just above it.
[[nodiscard]] Annotation annotation_at(const ShaderText& shader, Origin origin);

} // namespace shadelab
