#pragma once

#include "core/glsl/shader_text.hpp"

namespace shadelab {

/// The lighting pass of a deferred renderer reads each pixel's position and normal from textures. With no pass to fill
/// those, it is made to take both from the stage before, with a warning. Returns whether `fragment` is such a shader.
bool replace_g_buffer(ShaderText& fragment);

} // namespace shadelab
