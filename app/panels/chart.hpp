#pragma once

#include "app/ui/panes.hpp"
#include "core/inspect/plots.hpp"

namespace shadelab {

struct Series {
    std::string name;
    ImU32 color = 0;
    const Curve* curve = nullptr;
};

struct ChartAxes {
    std::string_view x_title; ///< Its unit is degrees.
    float x_min = 0, x_max = 90;
    std::optional<float> limit; ///< A level to draw a line at.
};

// Each returns the angle under the pointer, if `hovered`.

std::optional<float> draw_chart(Box box, std::span<const Series> series, const ChartAxes& axes, bool hovered);

/// Angles are from the normal, which points up. The light comes in at -`incidence`.
std::optional<float> draw_polar_chart(Box box, std::span<const Series> series, float incidence, bool hovered);

[[nodiscard]] float legend_height(std::size_t entries);

/// With an `angle`, each entry also shows its curve's value there.
void draw_chart_legend(Box box, std::span<const Series> series, std::optional<float> angle);

} // namespace shadelab
