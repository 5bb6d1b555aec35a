#pragma once

#include "core/base/rect.hpp"

#include <cstdint>
#include <vector>

struct ImDrawData;

namespace shadelab {

/// Finds the parts of the window in which one frame differs from the last. A software rasteriser takes longer over a
/// whole window than over the scene in it, and most frames change one glyph or one slider.
class Damage {
public:
    /// For a change that the draw lists do not show, such as new pixels in a texture.
    void add(Rect region);
    void add_everything() { cells_.clear(); }

    /// Regions that do not overlap, and that cover every pixel that may differ from the frame given last.
    [[nodiscard]] std::vector<Rect> take(const ImDrawData& frame);

private:
    glm::ivec2 size_{0};
    std::vector<std::uint64_t> cells_; ///< For each square of the window, a hash of all that was drawn there.
    std::vector<Rect> added_;
};

/// Cuts the frame's commands down to what shows inside `regions`. A callback counts as opaque all over its clip
/// rectangle. Returns the regions that no callback fills, which must be cleared first.
[[nodiscard]] std::vector<Rect> confine(ImDrawData& frame, const std::vector<Rect>& regions);

} // namespace shadelab
