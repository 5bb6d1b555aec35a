#pragma once

#include <cstdint>

struct ImFont;

namespace shadelab {

/// The fonts change when they are zoomed or gain glyphs, so do not keep an ImFont* from one frame to the next.
struct Fonts {
    ImFont* ui = nullptr; ///< The default.
    ImFont* heading = nullptr;
    ImFont* code = nullptr;
    float scale = 1; ///< Pixels in one unit of layout: multiply fixed sizes by it.
};

/// An ImU32 from 0xRRGGBB.
[[nodiscard]] constexpr std::uint32_t rgb(std::uint32_t hex) {
    return 0xFF000000U | (hex & 0xFFU) << 16U | (hex & 0xFF00U) | hex >> 16U;
}

[[nodiscard]] constexpr std::uint32_t with_alpha(std::uint32_t color, float alpha) {
    return (color & 0xFFFFFFU) | static_cast<std::uint32_t>(alpha * 255) << 24U;
}

namespace palette {

// Surfaces, from the deepest up.
inline constexpr std::uint32_t background = rgb(0x16181D); ///< Each frame starts as this. Code is written on it.
inline constexpr std::uint32_t panel = rgb(0x1E2128);
inline constexpr std::uint32_t popup = rgb(0x252932);
inline constexpr std::uint32_t control = rgb(0x2D323D);
inline constexpr std::uint32_t control_hovered = rgb(0x39404E);
inline constexpr std::uint32_t border = rgb(0x343A46);

inline constexpr std::uint32_t text = rgb(0xDCE0E8);
inline constexpr std::uint32_t dim_text = rgb(0x8F98A8);
inline constexpr std::uint32_t faint_text = rgb(0x5C6575);

inline constexpr std::uint32_t accent = rgb(0x62AEF5);
inline constexpr std::uint32_t accent_surface = rgb(0x2A4A6E); ///< Behind text that is selected or switched on.
inline constexpr std::uint32_t error = rgb(0xF47174);
inline constexpr std::uint32_t warning = rgb(0xE8B95E);

// Code.
inline constexpr std::uint32_t keyword = rgb(0xC39BEF);
inline constexpr std::uint32_t type = rgb(0x62C7C0);
inline constexpr std::uint32_t built_in = rgb(0x79B8F7);
inline constexpr std::uint32_t number = rgb(0xEDAA78);
inline constexpr std::uint32_t string = rgb(0xA5CF8A);
inline constexpr std::uint32_t comment = rgb(0x7F8A9C);
inline constexpr std::uint32_t punctuation = rgb(0xA9B2C2);

} // namespace palette

/// Gives the current ImGui context the lab's style.
void apply_theme(float scale);

/// How large the user wants things: SHADELAB_SCALE, else on X11 GDK_SCALE or Xft.dpi, else 1. Needs a `Video`.
[[nodiscard]] float desktop_scale();

} // namespace shadelab
