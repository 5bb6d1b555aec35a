#pragma once

#include "core/trial/cosines.hpp"

// Shaders that break the laws on purpose.

namespace shadelab {

enum class Style {
    plain,
    adorned,  ///< It has a rim, a headlight, or lights back faces.
    reshaped, ///< N.L goes through bands, a ramp or abs().
};

[[nodiscard]] Style find_style(Experiment& experiment, const Cosines& cosines);

/// Whether the diffuse light goes on changing past the edge of the shade, as wrapped light does, and negative light.
[[nodiscard]] bool reaches_past_the_edge(Experiment& experiment, const Cosine& diffuse);

} // namespace shadelab
