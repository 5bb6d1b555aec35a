#pragma once

#include "app/live/job.hpp"
#include "app/ui/picture.hpp"

namespace shadelab {

/// Shows an exercise's target and the difference from it in two thirds of `box`, and leaves the rest in it for the
/// learner's views. `crop` is the magnifier's.
void draw_target(Box& box, const ExerciseResult& result, Box crop, Pictures& pictures);

} // namespace shadelab
