#pragma once

#include "core/inspect/fwd.hpp"

#include <string>

namespace shadelab {

/// The setting that gives one view's highlight the width of another's.
struct HighlightMatch {
    std::string uniform; ///< The uniform to set in the view; empty for its material's shininess.
    float value = 0;
    /// What difference remains, as a share of the reference's curve: 0 for the same shape.
    float error = 0;

    bool operator==(const HighlightMatch&) const = default;
};

/// Fits the shininess or the roughness of `view` so that its `Lobe::highlight` has the shape of the reference's. Both
/// curves are scaled to a peak of 1. Throws `Cancelled`, or an `InputError` that says why there is nothing to fit.
[[nodiscard]] HighlightMatch match_highlight(Inspector& inspector, const PreparedView& view,
                                             const PreparedView& reference, float incidence, Progress& progress);

} // namespace shadelab
