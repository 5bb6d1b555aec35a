#pragma once

#include "core/trial/experiment.hpp"

namespace shadelab {

/// A dot product that moves with the light and shows in the picture.
struct Cosine {
    int site = -1;
    Expression call;
    Readings readings;          ///< In the plain pose.
    std::size_t light_side = 1; ///< The operand that the light moves; the other one is the normal, or the eye.

    [[nodiscard]] Expression of_light() const { return call[light_side]; }
    [[nodiscard]] Expression other() const { return call[1 - light_side]; }
};

/// Known by what they compute and what is done with them, not by any name.
struct Cosines {
    std::optional<Cosine> diffuse;
    std::vector<Cosine> highlights; ///< Each is raised to a power.
    std::vector<int> rims;          ///< Sites of N.V.
};

[[nodiscard]] Cosines find_cosines(Experiment& experiment);

/// Whether the shader tilts the normals by a pattern that turns with the mesh.
[[nodiscard]] bool is_bumped(Experiment& experiment, const Cosine& diffuse);

/// Whether the diffuse light rises steadily with N.L from nothing at 0. Toon, rim, wrapped and two-sided shaders break
/// the laws on purpose, and fail this.
[[nodiscard]] bool is_plain_lambert(Experiment& experiment, const Cosines& cosines);

} // namespace shadelab
