#pragma once

#include "core/trial/experiment.hpp"

namespace shadelab {

/// A dot product of the lighting.
struct Cosine {
    Site site;
    const Value* dot = nullptr;
    Readings readings;          ///< In the plain pose.
    bool moves = false;         ///< With the scene's light. If not, the shader has a light of its own.
    std::size_t light_side = 1; ///< The operand that comes of the light; the other one is the normal, or the eye.
    bool shows = false;         ///< The picture changes with it.
    float sign = 1;             ///< -1 if the shader takes it the other way round, and then negates it.

    [[nodiscard]] std::size_t other_side() const { return 1 - light_side; }
    [[nodiscard]] const Value& of_light() const { return (*dot)[light_side]; }
    [[nodiscard]] const Value& other() const { return (*dot)[other_side()]; }
    /// 1 if the other operand is the true normal, and -1 if its opposite. In tangent space it is neither.
    [[nodiscard]] float agreement() const;
    [[nodiscard]] bool has_true_normal() const { return std::abs(agreement()) > 0.9F; }
};

/// Known by what they compute and what is done with them, not by any name.
struct Cosines {
    std::optional<Cosine> diffuse;
    std::vector<Cosine> highlights; ///< Of the same kind of light.
    /// A highlight that takes no notice of the scene's light.
    std::optional<Cosine> glint;
    std::vector<Site> rims; ///< Of N.V.
};

/// Whether it is a dot product of the normal, or of what can stand for one: a map, or a derivative.
[[nodiscard]] bool may_be_cosine(const Lineage& lineage, const Value& value);

[[nodiscard]] Cosines find_cosines(Experiment& experiment);

/// Whether a source is the first light's position or direction.
[[nodiscard]] bool is_place_of_light(std::string_view source);

/// Whether any expression names it. A driver keeps every member of a struct that is used at all.
[[nodiscard]] bool is_read(const GlslProgram& glsl, const ShaderInput& input);

/// Whether the shader takes a place or a direction from a light of the scene.
[[nodiscard]] bool reads_a_light(const Experiment& experiment);

/// Whether the shader tilts the normals by a pattern that turns with the mesh.
[[nodiscard]] bool is_bumped(Experiment& experiment, const Cosine& diffuse);

/// The pixels that face away from the shader's own light.
struct Shade {
    Pose pose;
    Readings readings; ///< Of the diffuse cosine.
};

[[nodiscard]] Shade find_shade(Experiment& experiment, const Cosine& diffuse, glm::vec3 light = side_light);

} // namespace shadelab
