#pragma once

#include "core/trial/hint.hpp"
#include "core/trial/stand.hpp"

namespace shadelab {

/// For a picture in which no mistake was found: a sphere looks the same however it is turned, and this tells if it does
/// not. Throws as `Rasterizer::run` does.
[[nodiscard]] std::optional<Hint> find_unsteady(Stand stand);

/// A normal map whose texels are taken for a direction as they are, from 0 to 1.
[[nodiscard]] std::optional<Hint> find_undecoded_normals(Stand stand);

} // namespace shadelab
