#include "app/panels/editor_tabs.hpp"

#include "core/base/decode.hpp"
#include "core/base/problem.hpp"
#include "core/files/display.hpp"
#include "core/files/shader_store.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace shadelab {
namespace {

std::string where_it_lives(const FileTab& tab) {
    const char* const mark = tab.modified ? "\nIt has unsaved edits." : "";
    if (is_on_disk(tab.id)) return readable(tab.id) + mark;
    if (tab.id.starts_with("generated/")) return "Written by the lab to suit the other stage.";
    return tab.id +
           (builtin_shader(tab.id) ? ": built in. Edits are saved in the preset." : ": carried by the preset.") + mark;
}

/// When there is too little room, the tabs that are not current give way.
std::vector<float> tab_widths(std::span<const FileTab> tabs, const std::string& current, float room) {
    std::vector<float> widths;
    float current_width = 0;
    for (const FileTab& tab : tabs) {
        widths.push_back(text_width(display_name(tab.id)) + scaled(tab.modified ? 28 : 18));
        if (tab.id == current) current_width = widths.back();
    }
    const float others = std::accumulate(widths.begin(), widths.end(), -current_width);
    const float squeeze = std::clamp((room - current_width) / std::max(others, 1.0F), 0.1F, 1.0F);
    for (std::size_t i = 0; i < tabs.size(); ++i)
        if (tabs[i].id != current) widths[i] = std::floor(widths[i] * squeeze);
    return widths;
}

} // namespace

std::optional<std::size_t> draw_tabs(Box box, std::span<const FileTab> tabs, const std::string& current, bool focused) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const std::vector<float> widths = tab_widths(tabs, current, box.size().x);
    std::optional<std::size_t> clicked;
    for (std::size_t i = 0; i < tabs.size(); ++i) {
        const FileTab& tab = tabs[i];
        const IdScope id(tab.id);
        const Box place = cut_start(box, Axis::x, widths[i]);
        ImGui::SetCursorScreenPos(im(place.min));
        ImGui::InvisibleButton("tab", {std::max(place.size().x, 1.0F), std::max(place.size().y, 1.0F)});
        name_item("tab");
        if (ImGui::IsItemClicked()) clicked = i;
        tooltip(where_it_lives(tab));

        const bool is_current = tab.id == current;
        if (is_current) {
            list.AddRectFilled(im(place.min), im(place.max), palette::background);
            list.AddRectFilled(im(place.min), {place.max.x, place.min.y + scaled(2)},
                               focused ? palette::accent : palette::faint_text);
        }
        const ImU32 color = tab.has_error                          ? palette::error
                            : is_current || ImGui::IsItemHovered() ? palette::text
                                                                   : palette::dim_text;
        const float mark = tab.modified ? scaled(10) : 0;
        const std::string name = fit_text(display_name(tab.id), place.size().x - mark - scaled(6));
        const glm::vec2 size(text_width(name) + mark, ImGui::GetTextLineHeight());
        draw_text(place.centre() - size / 2.0F, color, name);
        if (tab.modified)
            list.AddCircleFilled(im(place.centre() + glm::vec2(size.x / 2 - scaled(2), scaled(1))), scaled(3), color);
    }
    return clicked;
}

} // namespace shadelab
