#pragma once

#include "core/binding/variations.hpp"
#include "core/glsl/glsl_program.hpp"

namespace shadelab {

/// What a view has to give beyond lights and a Phong material.
struct Offers {
    bool shadows = false, environment = false, metallic_roughness = false;

    bool operator==(const Offers&) const = default;
};

/// Runs after `bind_inputs`, and overrules it for the inputs that take shadow maps, an environment or a
/// metallic-roughness material. Other people's inputs are bound only to what is on offer, and so keep their sliders and
/// stand-ins in a scene without it. What is bound here is no guess, and leaves `guesses`.
void bind_surroundings(const GlslProgram& program, Offers offers, std::vector<ShaderInput>& inputs, Guesses& guesses);

} // namespace shadelab
