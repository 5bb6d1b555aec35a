#pragma once

#include "app/live/render_thread.hpp"
#include "app/window/messages.hpp"
#include "core/inspect/match.hpp"

namespace shadelab {

/// A highlight that the render thread is fitting.
struct Matching {
    std::size_t view = 0;
    std::size_t reference = 0;
    std::future<HighlightMatch> result;
};

/// Fits the highlight of `view` to that of `reference`.
[[nodiscard]] Matching start_matching(RenderThread& thread, Scene scene, std::size_t view, std::size_t reference,
                                      float incidence);

/// Sets the value, once it is known.
void finish_matching(std::optional<Matching>& pending, Scene& scene, Messages& messages);

} // namespace shadelab
