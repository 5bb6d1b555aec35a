#pragma once

#include "core/scene/scene.hpp"

#include <array>
#include <string_view>

namespace shadelab {

/// How presets spell an enumeration's values, in the enumeration's order.
template <class Enum>
inline constexpr auto enum_names = nullptr;

template <std::size_t Count>
using Names = std::array<std::string_view, Count>;

template <>
inline constexpr Names<4> enum_names<Interpolation>{"flat", "gouraud", "mixed", "phong"};
template <>
inline constexpr Names<3> enum_names<LightType>{"point", "directional", "spot"};
template <>
inline constexpr Names<2> enum_names<Highlight>{"phong", "blinn"};
template <>
inline constexpr Names<2> enum_names<Falloff>{"inverse-square", "none"};
template <>
inline constexpr Names<3> enum_names<Layout>{"grid", "wipe", "difference"};
template <>
inline constexpr Names<3> enum_names<Normals>{"auto", "smooth", "face"};
template <>
inline constexpr Names<3> enum_names<Filter>{"mipmap", "linear", "nearest"};
template <>
inline constexpr Names<3> enum_names<Wrap>{"repeat", "mirror", "clamp"};
template <>
inline constexpr Names<3> enum_names<Alpha>{"opaque", "cutout", "blend"};
template <>
inline constexpr Names<4> enum_names<ToneMap>{"none", "reinhard", "aces", "neutral"};

template <class Enum>
[[nodiscard]] constexpr std::string_view name_of(Enum value) {
    return enum_names<Enum>[static_cast<std::size_t>(value)];
}

} // namespace shadelab
