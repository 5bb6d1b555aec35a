#pragma once

#include "core/glsl/shader_text.hpp"

namespace shadelab {

/// The lab has no buffers to give, so what a shader only reads from one comes another way: its vertices as attributes,
/// and its lights, materials and matrices as uniforms. Vulkan's references to buffers become plain structs.
void replace_storage_buffers(ShaderText& shader);

} // namespace shadelab
