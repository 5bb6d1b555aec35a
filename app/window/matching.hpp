#pragma once

#include "core/inspect/match.hpp"

#include <future>

namespace shadelab {

struct Lab;

/// A highlight that the render thread is fitting.
struct Matching {
    std::size_t view = 0;
    std::size_t reference = 0;
    std::future<HighlightMatch> result;
};

/// Fits the selected view's highlight to that of `reference`.
void start_matching(Lab& lab, std::size_t reference);

/// Sets the value, once it is known.
void finish_matching(Lab& lab);

} // namespace shadelab
