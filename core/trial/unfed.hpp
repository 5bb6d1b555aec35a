#pragma once

#include "core/trial/hint.hpp"
#include "core/trial/stand.hpp"

namespace shadelab {

/// The last resort, for a picture in which no mistake was found: if it is unlike lighting or shows a stand-in texture,
/// names the guessed inputs that change it most. Throws as `Rasterizer::run` does.
[[nodiscard]] std::optional<Hint> find_unfed(Stand stand);

} // namespace shadelab
