#pragma once

#include "core/readers/gltf_file.hpp"
#include "core/readers/number_source.hpp"

namespace shadelab {

[[nodiscard]] NumberType component_type(const JsonValue& accessor);

/// The items of an accessor, dense or sparse, as `Value`: `std::uint32_t`, or GLM's `vec2`, `vec3`, `vec4` or `mat4`.
/// Components that `Value` has no room for, such as a colour's alpha, are dropped.
template <class Value>
[[nodiscard]] std::vector<Value> read_accessor(GltfFile& file, const JsonValue& accessor);

} // namespace shadelab
