#include "app/panels/findings_overlay.hpp"

#include "app/panels/views.hpp"
#include "core/inspect/marks.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cstdint>

namespace shadelab {
namespace {

constexpr ImU32 shade = with_alpha(rgb(0x000000), 0.7F);

/// It steps aside from the letters in `taken`: at a highlight, N and H point the same way.
void draw_letter(glm::vec2 centre, const Arrow& arrow, std::vector<glm::vec2>& taken) {
    while (std::ranges::any_of(taken, [&](glm::vec2 other) { return glm::distance(other, centre) < scaled(15); }))
        centre.x += scaled(3);
    taken.push_back(centre);
    const std::string_view letter(&arrow.name, 1);
    ImGui::GetWindowDrawList()->AddCircleFilled(im(centre), scaled(8), shade);
    draw_text(centre - glm::vec2(text_width(letter), ImGui::GetTextLineHeight()) / 2.0F + 0.5F, arrow.color, letter);
}

/// An arrow that points at the eye, as V always does, has no length on the screen; it is drawn as a ring.
/// Returns the place for its letter.
glm::vec2 draw_arrow(glm::vec2 from, glm::vec2 reach, const Arrow& arrow) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (glm::length(reach) < scaled(9)) {
        list.AddCircle(im(from + reach), scaled(7), arrow.color, 0, scaled(1) * 1.5F);
        return from + reach + glm::vec2(arrow.name == 'V' ? -scaled(13) : scaled(13), scaled(13));
    }
    const glm::vec2 way = glm::normalize(reach);
    const glm::vec2 side = glm::vec2(-way.y, way.x) * scaled(4);
    const glm::vec2 neck = from + reach - way * scaled(8);
    list.AddLine(im(from - 0.5F), im(neck - 0.5F), shade, scaled(4));
    list.AddLine(im(from - 0.5F), im(neck - 0.5F), arrow.color, scaled(2));
    list.AddTriangleFilled(im(from + reach), im(neck + side), im(neck - side), arrow.color);
    return from + reach + way * scaled(10);
}

void draw_probe_mark(const Camera& camera, const PixelReading& reading, const Placement& place, std::size_t light) {
    const glm::vec2 at = place.to_screen((glm::vec2(reading.pixel) + 0.5F) / place.picture.size());
    const float half = std::max(0.5F / place.crop.size().x, scaled(2)) + 1;
    ImGui::GetWindowDrawList()->AddRect(im(at - half - 1.0F), im(at + half + 1.0F), shade);
    ImGui::GetWindowDrawList()->AddRect(im(at - half), im(at + half), rgb(0xFFFFFF));

    const Probe& probe = *reading.probe;
    const glm::vec3 foot = to_view_plane(camera, probe.position);
    std::vector<std::pair<glm::vec2, const Arrow*>> letters;
    for (const Arrow& arrow : probe_arrows) {
        const std::optional<glm::vec3> vector = probed_vector(probe, arrow.name, light);
        if (!vector || !std::isfinite(glm::length(*vector)) || foot.z <= 0) continue;
        // The slope at the foot, so that perspective cannot throw the tip out of the picture.
        const float step = 0.01F * foot.z;
        const glm::vec2 slope = glm::vec2(to_view_plane(camera, probe.position + *vector * step) - foot) * 100.0F *
                                2.0F * std::tan(glm::radians(camera.fov) / 2);
        const glm::vec2 reach = slope * glm::vec2(1, -1) * std::min(place.picture.size().y * 0.36F, scaled(150));
        letters.emplace_back(draw_arrow(at, reach, arrow), &arrow);
    }
    std::vector<glm::vec2> taken;
    for (const auto& [centre, arrow] : letters)
        draw_letter(centre, *arrow, taken);
}

void draw_mark_legend(const std::array<std::int64_t, 4>& counts, glm::vec2 corner) {
    bool any = false;
    for (const Mark mark : all_marks) {
        const std::int64_t count = counts[static_cast<std::size_t>(mark)];
        if (count == 0) continue;
        const glm::u8vec4 color = mark_color(mark);
        const Box caption = draw_caption(corner, {1, 1}, fmt::format("     {}: {} pixels", mark_name(mark), count));
        const glm::vec2 swatch(caption.min.x + scaled(12), caption.centre().y);
        ImGui::GetWindowDrawList()->AddRectFilled(im(swatch - scaled(5)), im(swatch + scaled(5)),
                                                  IM_COL32(color.r, color.g, color.b, 255));
        corner.y = caption.min.y - scaled(2);
        any = true;
    }
    if (!any) draw_caption(corner, {1, 1}, "No bad pixels");
}

} // namespace

std::optional<glm::vec3> probed_vector(const Probe& probe, char name, std::size_t light) {
    if (!probe.hit) return std::nullopt;
    if (name == 'N') return probe.normal;
    if (name == 'V') return probe.to_eye;
    if (probe.lights.empty()) return std::nullopt;
    const ProbedLight& probed = probe.lights[std::min(light, probe.lights.size() - 1)];
    return name == 'L' ? probed.to_light : name == 'R' ? probed.mirror : probed.halfway;
}

void draw_findings(const Scene& scene, const Findings& findings, const Placement& place, std::size_t light) {
    if (findings.pixel.probe) draw_probe_mark(scene.camera, findings.pixel, place, light);

    const Overlay& overlay = findings.overlay;
    const glm::vec2 corner = place.frame.max - scaled(6);
    const float room = place.frame.size().x - scaled(24);
    if (!overlay.failure.empty()) draw_caption(corner, {1, 1}, fit_text(overlay.failure, room), palette::warning);
    if (overlay.mark_counts) draw_mark_legend(*overlay.mark_counts, corner);
    if (!overlay.variable) return;
    const char* const how = overlay.variable->components == 1 ? "dark to bright" : "x, y, z as red, green, blue";
    draw_caption(corner, {1, 1},
                 fit_text(fmt::format("{}: {:.4g} to {:.4g}, {}", overlay.variable->name, overlay.range.low,
                                      overlay.range.high, how),
                          room));
}

} // namespace shadelab
