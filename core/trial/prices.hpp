#pragma once

#include "core/binding/variations.hpp"
#include "core/trial/look.hpp"

namespace shadelab {

/// Some changes better the score and spoil the picture. This is added to their fault, and may be infinite.
[[nodiscard]] float price_of(const Variation& variation, const Look& before, const Look& after);

} // namespace shadelab
