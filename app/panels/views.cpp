#include "app/panels/views.hpp"

#include "core/render/toggled_shader.hpp"
#include "core/scene/view_state.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

ImU32 packed(glm::vec3 color) {
    return ImGui::ColorConvertFloat4ToU32({color.r, color.g, color.b, 1});
}

std::string label_of(const Scene& scene, const RenderResult& result, std::size_t view) {
    const ShaderReport* shown = view < result.views.size() ? result.views[view].shown.get() : nullptr;
    return shown != nullptr ? label_as_drawn(scene.views[view], *shown) : view_label(scene.views[view]);
}

void draw_name(const Scene& scene, const RenderResult& result, const Placement& place, bool selected) {
    const float margin = scaled(6);
    const bool alone = scene.views.size() == 1;
    const std::string number = alone ? "" : fmt::format("{}   ", place.view + 1);
    const std::string text = fit_text(number + label_of(scene, result, place.view), place.frame.size().x - 4 * margin);
    const Box caption = draw_caption(place.frame.min + margin, {0, 0}, text);
    name_region("label", im(caption.min), im(caption.max));
    if (alone) return;
    draw_text(caption.min + glm::vec2(scaled(6), scaled(2)), view_color(place.view), number);
    if (selected)
        ImGui::GetWindowDrawList()->AddRect(im(caption.min), im(caption.max), view_color(place.view), scaled(4));
}

void draw_state(const ViewResult& view, const Placement& place) {
    const float margin = scaled(6);
    if (view.stale) {
        const char* const text = view.image ? "Stale: the last good picture" : "No picture: see the problems";
        draw_caption({place.frame.min.x + margin, place.frame.max.y - margin}, {0, 1},
                     fit_text(text, place.frame.size().x - 4 * margin), palette::error);
        ImGui::GetWindowDrawList()->AddRect(im(place.frame.min + 1.0F), im(place.frame.max - 1.0F),
                                            with_alpha(palette::error, 0.6F), 0, 0, scaled(2));
    } else if (view.image && !view.findings.overlay.image) {
        const std::string time = fmt::format("{:.{}f} ms", view.milliseconds, view.milliseconds < 1 ? 2 : 1);
        const glm::vec3 corner = to_float(view.image->pixels.back());
        if (corner.r + corner.g + corner.b > 0.6F) // Faint text would be lost on it.
            draw_caption(place.frame.max - margin, {1, 1}, time, palette::dim_text);
        else
            draw_text(place.frame.max - margin - glm::vec2(text_width(time), ImGui::GetTextLineHeight()),
                      palette::faint_text, time);
    }
}

void draw_divider(const Placement& left) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const glm::vec2 grip(left.frame.max.x, left.frame.max.y - scaled(44));
    list.AddRectFilled({grip.x - 1, left.frame.min.y}, {grip.x + 1, left.frame.max.y}, with_alpha(palette::text, 0.8F));
    name_region("divider", im(grip - scaled(11)), im(grip + scaled(11)));
    list.AddCircleFilled(im(grip), scaled(11), palette::text);
    for (const float way : {-1.0F, 1.0F})
        list.AddTriangleFilled(im(grip + glm::vec2(way * scaled(8), 0)),
                               im(grip + way * glm::vec2(scaled(2), scaled(4))),
                               im(grip + way * glm::vec2(scaled(2), -scaled(4))), palette::background);
}

void draw_legend(const Difference& difference, float gain, Box frame) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float margin = scaled(8);
    const float line = ImGui::GetTextLineHeight();
    const glm::vec2 bar(std::min(scaled(220), frame.size().x / 3), scaled(10));
    const glm::vec2 corner(frame.min.x + margin, frame.max.y - margin - line - bar.y - scaled(2));
    constexpr int steps = 32;
    for (int i = 0; i < steps; ++i) {
        const glm::vec3 color = heat_color(static_cast<float>(i) / (steps - 1));
        const glm::vec2 from = corner + glm::vec2(bar.x * static_cast<float>(i) / steps, 0);
        list.AddRectFilled(im(from), im(from + glm::vec2(bar.x / steps + 1, bar.y)), packed(color / 255.0F));
    }
    list.AddRect(im(corner), im(corner + bar + glm::vec2(1, 0)), palette::faint_text);
    const std::string top = fmt::format("{:.3g}", 1 / gain);
    draw_text(corner + glm::vec2(0, bar.y + scaled(2)), palette::dim_text, "0");
    draw_text(corner + bar + glm::vec2(-text_width(top), scaled(2)), palette::dim_text, top);
    draw_caption(frame.max - scaled(6), {1, 1},
                 difference.psnr ? fmt::format("RMSE {:.4f}     Max {:.3f}     PSNR {:.1f} dB", difference.rmse,
                                               difference.max, *difference.psnr)
                                 : "The pictures are equal");
}

void draw_difference(const Scene& scene, const RenderResult& result, const Placement& place, Pictures& pictures) {
    pictures.draw(result.heat, place.picture, place.crop);
    const std::vector<Cell> pair = lay_out(scene, {1, 1});
    const std::string text =
        fmt::format("{}   against   {}", label_of(scene, result, pair[0].view), label_of(scene, result, pair[1].view));
    draw_caption(place.frame.min + scaled(6), {0, 0}, fit_text(text, place.frame.size().x - scaled(24)));
    const auto is_stale = [&](const Cell& cell) {
        return cell.view < result.views.size() && result.views[cell.view].stale;
    };
    if (std::ranges::any_of(pair, is_stale))
        draw_caption(place.frame.min + glm::vec2(scaled(6), scaled(30)), {0, 0}, "Stale: see the problems",
                     palette::error);
    if (result.heat) draw_legend(result.difference, scene.compare.gain, place.frame);
}

} // namespace

Box draw_caption(glm::vec2 at, glm::vec2 anchor, std::string_view text, ImU32 color) {
    const glm::vec2 padding(scaled(6), scaled(2));
    const glm::vec2 size = glm::vec2(text_width(text), ImGui::GetTextLineHeight()) + 2.0F * padding;
    const glm::vec2 corner = glm::floor(at - anchor * size);
    ImGui::GetWindowDrawList()->AddRectFilled(im(corner), im(corner + size), with_alpha(rgb(0x0E0F12), 0.78F),
                                              scaled(4));
    draw_text(corner + padding, color, text);
    return {corner, corner + size};
}

void draw_views(const Scene& scene, const RenderResult& result, std::span<const Placement> places, std::size_t selected,
                Pictures& pictures, bool flipped) {
    const Layout layout = effective_layout(scene);
    if (layout == Layout::difference && !flipped) return draw_difference(scene, result, places[0], pictures);

    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const Placement& place : places) {
        const ViewResult view = place.view < result.views.size() ? result.views[place.view] : ViewResult();
        name_region("view", im(place.frame.min), im(place.frame.max), place.view);
        const NameScope scope("view", place.view);
        list.PushClipRect(im(place.frame.min), im(place.frame.max), true);
        if (!view.image || place.picture.size().y < place.frame.size().y)
            list.AddRectFilled(im(place.frame.min), im(place.frame.max), packed(scene.background));
        if (view.findings.overlay.image)
            pictures.draw(view.findings.overlay.image, place.picture, place.crop);
        else
            pictures.draw_opaque(view.image, place.picture, place.crop);
        if (layout == Layout::grid && places.size() > 1) {
            list.AddRectFilled({place.frame.max.x - 1, place.frame.min.y}, im(place.frame.max), rgb(0x0E0F12));
            list.AddRectFilled({place.frame.min.x, place.frame.max.y - 1}, im(place.frame.max), rgb(0x0E0F12));
        }
        draw_name(scene, result, place, place.view == selected);
        draw_state(view, place);
        list.PopClipRect();
    }
    if (layout == Layout::wipe) draw_divider(places[0]);
}

} // namespace shadelab
