#pragma once

#include "core/draw/prepared_view.hpp"

namespace shadelab {

inline constexpr const char* interpolation_macro = "LAB_INTERPOLATION";
inline constexpr const char* specular_macro = "LAB_SPECULAR";
inline constexpr const char* model_macro = "LAB_MODEL";
inline constexpr const char* metallic_macro = "LAB_METALLIC";
inline constexpr const char* see_through_macro = "LAB_SEE_THROUGH";
inline constexpr const char* tone_macro = "LAB_TONE_MAPPED";
inline constexpr const char* shadows_macro = "LAB_SHADOWS";
inline constexpr const char* environment_macro = "LAB_ENVIRONMENT";

/// The macros through which a view's switches reach its GLSL. docs/shaders.md lists them.
[[nodiscard]] Defines lab_macros(const ViewState& state, std::span<const PartMaterials> materials);

} // namespace shadelab
