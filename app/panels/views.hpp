#pragma once

#include "app/live/job.hpp"
#include "app/panels/placement.hpp"
#include "app/ui/picture.hpp"

namespace shadelab {

/// Draws the views' pictures with their labels, as a grid, a wipe or a difference.
void draw_views(const Scene& scene, const RenderResult& result, std::span<const Placement> places, std::size_t selected,
                Pictures& pictures, bool flipped);

/// Text in a dark box, as on a picture. `anchor` says which corner of the box `at` is, in shares of its size.
Box draw_caption(glm::vec2 at, glm::vec2 anchor, std::string_view text, ImU32 color = palette::text);

} // namespace shadelab
