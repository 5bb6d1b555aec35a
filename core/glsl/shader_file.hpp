#pragma once

#include "core/files/shader_store.hpp"

namespace shadelab {

/// The GLSL that a file stands for, line for line. Throws `InputError`.
[[nodiscard]] std::string read_glsl(const ShaderStore& store, const std::string& id);

} // namespace shadelab
