#pragma once

#include <string_view>

namespace shadelab::gl {

/// GLSL's name for one of OpenGL's types. Empty for an image or an atomic counter, which the lab cannot feed.
[[nodiscard]] std::string_view type_name(unsigned type);

} // namespace shadelab::gl
