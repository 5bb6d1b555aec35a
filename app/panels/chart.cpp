#include "app/panels/chart.hpp"

#include <fmt/core.h>
#include <glm/trigonometric.hpp>

#include <algorithm>

namespace shadelab {
namespace {

constexpr ImU32 grid_color = palette::border;

std::optional<float> value_at(const Curve& curve, float x) {
    const auto after = std::ranges::lower_bound(curve, x, {}, [](glm::vec2 point) { return point.x; });
    if (after == curve.end() || (after == curve.begin() && after->x != x)) return std::nullopt;
    if (after == curve.begin()) return after->y;
    const glm::vec2 before = *(after - 1);
    return std::lerp(before.y, after->y, (x - before.x) / (after->x - before.x));
}

/// An axis from 0 that holds the curves in at most five round steps.
struct Scale {
    float step = 1, top = 1;

    Scale(std::span<const Series> series, float at_least) {
        float peak = at_least;
        for (const Series& one : series)
            for (const glm::vec2 point : *one.curve)
                if (std::isfinite(point.y)) peak = std::clamp(point.y, peak, 1e30F);
        const float decade = std::pow(10.0F, std::floor(std::log10(peak / 5)));
        for (const float multiple : {10.0F, 5.0F, 2.0F, 1.0F})
            if (peak <= 5 * multiple * decade) step = multiple * decade;
        top = std::ceil(peak / step - 1e-3F) * step;
    }

    [[nodiscard]] int steps() const { return static_cast<int>(std::round(top / step)); }
};

void draw_anchored(glm::vec2 at, glm::vec2 anchor, std::string_view text, ImU32 color = palette::dim_text) {
    draw_text(at - anchor * glm::vec2(text_width(text), ImGui::GetTextLineHeight()), color, text);
}

/// The earlier curves are wider, so that one which another covers exactly still shows.
void draw_curves(std::span<const Series> series, std::optional<float> marked, const auto& to_screen) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const Series& one : series) {
        const float width = scaled(1) * (&one == &series.back() && series.size() > 1 ? 1.5F : 2.5F);
        glm::vec2 last(-1e9F);
        for (const glm::vec2 point : *one.curve) {
            if (!std::isfinite(point.y)) continue;
            const glm::vec2 at = to_screen(point);
            if (std::abs(at.x - last.x) + std::abs(at.y - last.y) < 1)
                continue; // ImGui's joints spike on tiny segments.
            list.PathLineTo(im(last = at));
        }
        stroke_path(list, one.color, width);
    }
    for (const Series& one : series)
        if (const auto value = marked ? value_at(*one.curve, *marked) : std::nullopt; value && std::isfinite(*value))
            list.AddCircleFilled(im(to_screen({*marked, *value})), scaled(4), one.color);
}

} // namespace

std::optional<float> draw_chart(Box box, std::span<const Series> series, const ChartAxes& axes, bool hovered) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float line = ImGui::GetTextLineHeight();
    const Box plot{box.min + glm::vec2(scaled(34), line / 2), box.max - glm::vec2(scaled(12), 2 * line + scaled(2))};
    if (plot.size().x < 1 || plot.size().y < 1) return std::nullopt;
    const Scale scale(series, axes.limit.value_or(1e-3F) * 1.05F);
    const auto to_screen = [&](glm::vec2 point) {
        const float y = std::clamp(point.y / scale.top, 0.0F, 1.0F);
        return plot.min + plot.size() * glm::vec2((point.x - axes.x_min) / (axes.x_max - axes.x_min), 1 - y);
    };

    for (int i = 0; i <= scale.steps(); ++i) {
        const float level = scale.step * static_cast<float>(i);
        const float y = std::floor(to_screen({0, level}).y);
        list.AddLine({plot.min.x, y}, {plot.max.x, y}, i == 0 ? palette::faint_text : grid_color);
        draw_anchored({plot.min.x - scaled(5), y}, {1, 0.5F}, fmt::format("{:.3g}", level));
    }
    const float span = axes.x_max - axes.x_min;
    const int tick = span > 100 ? 30 : span > 50 ? 15 : span > 15 ? 5 : 1;
    for (int angle = static_cast<int>(axes.x_min) / tick * tick; angle <= static_cast<int>(axes.x_max); angle += tick) {
        const float x = std::floor(to_screen({angle, 0}).x);
        list.AddLine({x, plot.min.y}, {x, plot.max.y}, grid_color);
        draw_anchored({x, plot.max.y + scaled(2)}, {0.5F, 0}, fmt::format("{}°", angle));
    }
    draw_anchored({plot.centre().x, box.max.y}, {0.5F, 1}, axes.x_title);
    if (axes.limit) {
        const float y = std::floor(to_screen({0, *axes.limit}).y);
        list.AddLine({plot.min.x, y}, {plot.max.x, y}, palette::error);
    }

    std::optional<float> angle;
    if (const glm::vec2 pointer = vec(ImGui::GetMousePos()); hovered && plot.contains(pointer)) {
        angle = axes.x_min + span * (pointer.x - plot.min.x) / plot.size().x;
        list.AddLine({pointer.x, plot.min.y}, {pointer.x, plot.max.y}, palette::faint_text);
    }
    list.PushClipRect({plot.min.x, box.min.y}, {plot.max.x, box.max.y}, true);
    draw_curves(series, angle, to_screen);
    list.PopClipRect();
    return angle;
}

std::optional<float> draw_polar_chart(Box box, std::span<const Series> series, float incidence, bool hovered) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float line = ImGui::GetTextLineHeight();
    const glm::vec2 origin(std::floor(box.centre().x), box.max.y - line - scaled(2));
    const float radius = std::min(origin.y - box.min.y - line - scaled(2), box.size().x / 2 - scaled(30));
    if (radius < 1) return std::nullopt;
    const Scale scale(series, 1e-3F);
    const auto at = [&](float degrees, float length) {
        return origin + length * glm::vec2(std::sin(glm::radians(degrees)), -std::cos(glm::radians(degrees)));
    };

    for (int i = 1; i <= scale.steps(); ++i) {
        const float level = scale.step * static_cast<float>(i);
        list.PathArcTo(im(origin), radius * level / scale.top, glm::radians(180.0F), glm::radians(360.0F));
        list.PathStroke(grid_color);
        if (radius > scaled(34) * static_cast<float>(scale.steps()) || i % 2 == scale.steps() % 2)
            draw_anchored(at(90, radius * level / scale.top) + glm::vec2(0, scaled(2)), {0.5F, 0},
                          fmt::format("{:.3g}", level));
    }
    for (int degrees = -90; degrees <= 90; degrees += 30) {
        const auto angle = static_cast<float>(degrees);
        list.AddLine(im(origin), im(at(angle, radius)), std::abs(degrees) == 90 ? palette::faint_text : grid_color);
        const bool near_light = std::abs(angle + incidence) < 12;
        if (std::abs(degrees) < 90 && !near_light)
            draw_anchored(at(angle, radius + line * 0.7F), {0.5F, 0.5F},
                          degrees == 0 ? "N" : fmt::format("{}°", std::abs(degrees)));
    }
    constexpr ImU32 light_color = rgb(0xFFE066);
    list.AddLine(im(origin), im(at(incidence, radius)), with_alpha(light_color, 0.3F));
    list.AddLine(im(origin), im(at(-incidence, radius)), light_color, scaled(1) * 1.5F);
    list.AddCircleFilled(im(at(-incidence, radius)), scaled(6), light_color);
    draw_anchored(at(-incidence, radius + line), {0.5F, 0.5F}, "L", light_color);

    std::optional<float> angle;
    if (const glm::vec2 way = vec(ImGui::GetMousePos()) - origin; hovered) {
        angle = glm::degrees(std::atan2(way.x, std::max(-way.y, 0.0F)));
        list.AddLine(im(origin), im(at(*angle, radius)), palette::faint_text);
    }
    draw_curves(series, angle,
                [&](glm::vec2 point) { return at(point.x, radius * std::clamp(point.y / scale.top, 0.0F, 1.0F)); });
    return angle;
}

float legend_height(std::size_t entries) {
    const std::size_t rows = (entries + 1) / 2;
    return static_cast<float>(rows) * (ImGui::GetTextLineHeight() + scaled(1)) + scaled(4);
}

void draw_chart_legend(Box box, std::span<const Series> series, std::optional<float> angle) {
    const glm::vec2 cell(box.size().x / 2, ImGui::GetTextLineHeight() + scaled(1));
    for (std::size_t i = 0; i < series.size(); ++i) {
        const std::size_t row = i / 2;
        const glm::vec2 at = box.min + cell * glm::vec2(i % 2, row) + glm::vec2(0, scaled(4));
        ImGui::GetWindowDrawList()->AddRectFilled(im(at + glm::vec2(0, scaled(7))),
                                                  im(at + glm::vec2(scaled(12), scaled(10))), series[i].color);
        const std::optional<float> value = angle ? value_at(*series[i].curve, *angle) : std::nullopt;
        const std::string reading = value ? fmt::format("{:.3g} at {:.0f}°   ", *value, *angle) : "";
        const glm::vec2 text_at = at + glm::vec2(scaled(17), 0);
        draw_text(text_at, series[i].color, reading);
        draw_text(text_at + glm::vec2(text_width(reading), 0), palette::text,
                  fit_text(series[i].name, cell.x - scaled(22) - text_width(reading)));
    }
}

} // namespace shadelab
