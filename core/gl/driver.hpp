#pragma once

#include "core/glsl/lower.hpp"

namespace shadelab::gl {

/// What the current context can do.
struct Driver {
    std::string description;
    Compiler compiler;
    int max_samples = 1;
    int max_texture_side = 0;
    int max_target_side = 0;
};

[[nodiscard]] Driver query_driver();

} // namespace shadelab::gl
