#pragma once

#include "core/inspect/fwd.hpp"

#include <glm/vec2.hpp>

#include <string>
#include <vector>

// Curves of a view's `reflection()`, run with the view's uniforms and material under one white light of power 1.
// Colours are reduced to their luminance, and angles are in degrees. Each function throws `Cancelled`, or an
// `InputError` that says why the view has no such curve.

namespace shadelab {

/// Points with rising x.
using Curve = std::vector<glm::vec2>;

/// The light that leaves the surface in the plane of incidence.
struct Lobe {
    float incidence = 0;
    /// x is the eye's angle from the normal, -90 to 90. The light is at -incidence, and its mirror image at +incidence.
    Curve total;
    /// The specular term alone. x is the eye's angle from the mirror direction.
    Curve highlight;

    bool operator==(const Lobe&) const = default;
};

/// `incidence` is the light's angle from the normal; it is held to 0 to 89.
[[nodiscard]] Lobe plot_lobe(Inspector& inspector, const PreparedView& view, float incidence, Progress& progress);

/// The share of the arriving light that is reflected, against incidence from 0 to 85. No real surface passes 1.
/// It takes far more samples than a lobe, and depends only on the view.
[[nodiscard]] Curve plot_energy(Inspector& inspector, const PreparedView& view, Progress& progress);

} // namespace shadelab
