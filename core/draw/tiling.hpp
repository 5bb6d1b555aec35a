#pragma once

#include "core/base/rect.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

// No driver can stop a draw that has begun, so no draw may be long. The guard in the shader ends loops after a given
// number of iterations; this decides how many iterations to allow over how large a region.

namespace shadelab {

/// A pixel or vertex that ran out of iterations.
struct Overrun {
    glm::ivec2 where{0};
    int loop = 0; ///< Counted from 1; 0 if unknown.
};

/// Runs a shader over a region with a limit on its iterations.
using Attempt = std::function<std::optional<Overrun>(Rect region, int limit)>;

struct Coverage {
    std::optional<Overrun> overrun; ///< Of the full limit.
    std::vector<Rect> tiles;        ///< The regions that were finished, each quick to draw.
    int level = 0;                  ///< How often the most finely split tile was split.
};

/// Covers `whole` by attempts whose area times limit is bounded. A light shader takes one attempt. Where a region runs
/// out of iterations, that one pixel is tried with `full_limit`, which finds an endless loop at once; if it finishes,
/// the shader is only heavy, and the region is tried in quarters with four times the iterations. `first_level` skips
/// the coarse attempts that an earlier coverage found too tight.
[[nodiscard]] Coverage cover(Rect whole, int full_limit, int first_level, const Attempt& attempt);

/// The first level at which `cover` allows so many iterations for each pixel of `whole`.
[[nodiscard]] int level_allowing(std::int64_t iterations, Rect whole);

} // namespace shadelab
