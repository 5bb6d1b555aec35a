#pragma once

#include "core/trial/search.hpp"

namespace shadelab {

/// Mends what a picture that passes for lighting may still have wrong, each by a trial of its own.
void refine(Search& search);
/// Has the material's colour and the light's each count once, whatever else has been chosen.
void settle_colors(Search& search);

} // namespace shadelab
