#pragma once

#include "core/inspect/fwd.hpp"

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <optional>
#include <vector>

namespace shadelab {

/// One light at the probed point. The terms are what it adds to the colour, with maps and falloff, before exposure,
/// tone map and sRGB.
struct ProbedLight {
    glm::vec3 to_light{0}; ///< L
    glm::vec3 mirror{0};   ///< R
    glm::vec3 halfway{0};  ///< H
    glm::vec3 diffuse{0}, specular{0};

    bool operator==(const ProbedLight&) const = default;
};

/// What the environment adds.
struct ProbedEnvironment {
    glm::vec3 diffuse{0}, specular{0};

    bool operator==(const ProbedEnvironment&) const = default;
};

/// Where a probe's terms come from.
enum class ProbedTerms {
    shader,  ///< Measured from the view's own GLSL, which uses the lab's lighting.
    builtin, ///< The shader has lighting of its own or none. These are what the built-in shaders give at that point.
    unknown, ///< Such a shader has also moved the surface. N is the triangle's, and the terms are left at 0.
};

/// What lies behind one pixel, in world space. Without a hit, only `color` is set.
struct Probe {
    bool hit = false;
    glm::vec3 color{0}; ///< As the shader wrote it: not clamped, and it may be NaN.
    glm::vec3 position{0};
    glm::vec3 normal{0}; ///< N
    glm::vec3 to_eye{0}; ///< V
    std::vector<ProbedLight> lights;
    glm::vec3 ambient{0}, emission{0};
    ProbedTerms terms = ProbedTerms::unknown;
    std::optional<ProbedEnvironment> environment;
    bool is_floor = false;

    bool operator==(const Probe&) const = default;
};

/// Throws `InputError` or `Cancelled`.
[[nodiscard]] Probe probe_pixel(Inspector& inspector, const PreparedView& view, const DrawOptions& options,
                                glm::ivec2 pixel, Progress& progress);

} // namespace shadelab
