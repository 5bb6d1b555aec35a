#pragma once

#include "core/glsl/shader_text.hpp"

namespace shadelab {

/// A stage as one file that a person can read and the lab can open. Lines that are as the user wrote them keep their
/// spacing and comments. Includes and macros are expanded.
[[nodiscard]] std::string listing_of(const ShaderText& stage);

} // namespace shadelab
