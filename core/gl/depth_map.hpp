#pragma once

#include "core/gl/handle.hpp"

#include <span>

namespace shadelab::gl {

enum class DepthShape { flat, layers, cube };

/// A square texture of depths. Outside the square lies the far plane.
[[nodiscard]] Handle make_depth_map(DepthShape shape, int side, int layers = 1);

void fill_depth_face(const Handle& cube, int face, int side, std::span<const float> depths);

/// `compares` is for a shadow sampler, which blends its four nearest answers. Any other reads single texels, as a grey.
void bind_depth_map(const Handle& map, DepthShape shape, bool compares, int unit);

} // namespace shadelab::gl
