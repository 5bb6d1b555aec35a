#include "app/panels/chart.hpp"
#include "app/panels/tools.hpp"
#include "core/scene/view_state.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

constexpr float steepest_incidence = 85;

/// Wide enough for the widest highlight, so that narrow ones are not mere spikes.
float highlight_reach(std::span<const Series> series) {
    float reach = 0;
    for (const Series& one : series) {
        float peak = 0;
        for (const glm::vec2 point : *one.curve)
            peak = std::max(peak, point.y);
        for (const glm::vec2 point : *one.curve)
            if (point.y > 0.02F * peak) reach = std::max(reach, std::abs(point.x));
    }
    for (const float choice : {5.0F, 15.0F, 30.0F, 60.0F})
        if (reach > 0 && reach <= choice) return choice;
    return 90;
}

std::optional<std::size_t> match_choice(const ToolContext& context, float width) {
    const Disabled alone(context.scene.views.size() < 2);
    const std::string help =
        fmt::format("Fits the shininess or roughness of view {} so that its highlight has the width of another view's.",
                    context.picked.view + 1);
    if (!begin_choice("match", "Match highlight", help, width)) return std::nullopt;
    std::optional<std::size_t> reference;
    for (std::size_t i = 0; i < context.scene.views.size(); ++i)
        if (i != context.picked.view &&
            list_item(fmt::format("Fit view {} to view {}", context.picked.view + 1, i + 1)))
            reference = i;
    ImGui::EndPopup();
    return reference;
}

std::optional<std::size_t> draw_settings(const ToolContext& context) {
    Tools& tools = context.tools;
    const auto clicked = segments(
        std::array<std::string_view, 3>{"Lobe", "Highlight", "Energy"}, static_cast<std::size_t>(tools.plot),
        std::array<std::string_view, 3>{"The light that leaves in each direction, for one white light of power 1.",
                                        "The specular term against the eye's angle from the mirror direction.",
                                        "The share of the light that is reflected. No real surface passes 1."},
        std::clamp(ImGui::GetContentRegionAvail().x - scaled(28), scaled(90), scaled(220)));
    if (clicked) tools.plot = static_cast<PlotKind>(*clicked);
    if (tools.plot == PlotKind::energy) return std::nullopt;

    ImGui::AlignTextToFramePadding();
    label("Incidence", palette::dim_text);
    ImGui::SameLine();
    const float match_width = scaled(136);
    sliders({&tools.incidence, 1}, {0, steepest_incidence, 0, steepest_incidence},
            "The light's angle from the normal, in degrees. L can be dragged in the lobe too.",
            std::max(ImGui::GetContentRegionAvail().x - match_width - scaled(8), scaled(40)));
    ImGui::SameLine(0, scaled(8));
    return match_choice(context, match_width);
}

} // namespace

std::optional<std::size_t> draw_plots(const ToolContext& context) {
    Tools& tools = context.tools;
    const std::optional<std::size_t> reference = draw_settings(context);

    std::vector<Series> series;
    for (std::size_t i = 0; i < std::min(context.result.views.size(), context.scene.views.size()); ++i) {
        const PlotReading& plot = context.result.views[i].findings.plot;
        if (plot.kind != tools.plot || (plot.curve.empty() && plot.failure.empty())) continue;
        const std::string name = plot.failure.empty() ? view_label(context.scene.views[i]) : "No plot: " + plot.failure;
        series.push_back({fmt::format("{}  {}", i + 1, name), view_color(i), &plot.curve});
    }
    if (!series.empty() && std::ranges::all_of(series, [](const Series& one) { return one.curve->empty(); })) {
        for (const Series& one : series)
            paragraph(one.name, palette::dim_text);
        return reference;
    }

    const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
    Box box{corner, corner + glm::max(vec(ImGui::GetContentRegionAvail()), 1.0F)};
    const Box legend = cut_end(box, Axis::y, legend_height(series.size()));
    ImGui::InvisibleButton("chart", im(glm::max(box.size(), 1.0F)));
    name_item("chart");
    const bool hovered = ImGui::IsItemHovered() || ImGui::IsItemActive();
    std::optional<float> angle;
    if (tools.plot == PlotKind::lobe) {
        angle = draw_polar_chart(box, series, tools.incidence, hovered);
        if (angle && ImGui::IsItemActive())
            tools.incidence = std::min(std::round(std::abs(*angle)), steepest_incidence);
    } else if (tools.plot == PlotKind::highlight) {
        const float reach = highlight_reach(series);
        angle = draw_chart(box, series, {"Specular term, by the eye's angle from the mirror direction", -reach, reach},
                           hovered);
    } else {
        angle =
            draw_chart(box, series,
                       {"Share of the light reflected, by its angle of incidence", 0, steepest_incidence, 1}, hovered);
    }
    draw_chart_legend(legend, series, angle);
    return reference;
}

} // namespace shadelab
