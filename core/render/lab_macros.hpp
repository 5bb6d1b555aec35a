#pragma once

#include "core/draw/prepared_view.hpp"

namespace shadelab {

inline constexpr const char* interpolation_macro = "LAB_INTERPOLATION";
inline constexpr const char* specular_macro = "LAB_SPECULAR";
inline constexpr const char* model_macro = "LAB_MODEL";

/// The macros through which a view's switches reach its GLSL. docs/shaders.md lists them.
[[nodiscard]] Defines lab_macros(const ViewState& state, std::span<const PartMaterials> materials);

} // namespace shadelab
