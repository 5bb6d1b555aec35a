#pragma once

#include "core/image/image.hpp"

#include <string_view>

namespace shadelab {

/// Draws UTF-8 `text`, light on a dark translucent box whose top left is `corner`. Text that would make the box
/// wider than `max_width` is cut with an ellipsis.
void draw_label(Image& image, std::string_view text, glm::ivec2 corner, int text_height, int max_width);

} // namespace shadelab
