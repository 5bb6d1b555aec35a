#pragma once

#include "core/glsl/glsl_program.hpp"
#include "core/glsl/inputs.hpp"
#include "core/scene/scene.hpp"

// The two toggles, on shaders that know nothing of them. docs/toggles.md describes what each does.

namespace shadelab {

/// How a program lights, as it is written.
struct LightingStyle {
    bool per_vertex = false, per_fragment = false; ///< Both hold if the work is shared, and neither if there is none.
    bool has_phong = false, has_blinn = false;     ///< Highlights.
};

/// Throws `InputError` for a program that the lab cannot follow.
[[nodiscard]] LightingStyle style_of(const GlslProgram& program, std::span<const ShaderInput> inputs);

// Each leaves a program that is already so as it is. If it cannot be done, the program stays as it is too, and the
// result is a warning that says why, at the place that stands in the way. `inputs` tell which attribute is which.
[[nodiscard]] std::optional<Problem> set_shading(GlslProgram& program, std::span<const ShaderInput> inputs,
                                                 bool per_vertex);
[[nodiscard]] std::optional<Problem> set_highlight(GlslProgram& program, std::span<const ShaderInput> inputs,
                                                   Highlight highlight);

// Whether such a warning is among the problems.
[[nodiscard]] bool refuses_shading(const Problems& problems);
[[nodiscard]] bool refuses_highlight(const Problems& problems);

/// What each position of the toggles would do to a program.
struct ToggleSurvey {
    LightingStyle written;
    std::optional<Problem> no_per_vertex, no_per_fragment, no_phong, no_blinn;
};

[[nodiscard]] ToggleSurvey survey_toggles(const GlslProgram& program, std::span<const ShaderInput> inputs);

} // namespace shadelab
