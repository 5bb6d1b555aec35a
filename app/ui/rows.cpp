#include "app/ui/rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace shadelab {
namespace {

bool is_greyed() {
    return ImGui::GetStyle().Alpha < 1;
}

/// As many digits as the eye can use. ImGui also rounds a dragged value to them, which keeps presets tidy.
const char* format_for(float value, Range range) {
    const float size = range.logarithmic ? std::abs(value) : range.max - range.min;
    if (range.whole || size >= 100) return value == std::round(value) ? "%.0f" : "%.1f";
    return size >= 30 ? "%.1f" : size >= 0.5F ? "%.2f" : size >= 0.05F ? "%.3f" : "%.4f";
}

/// ImGui's grab would stand on the digits, so a fill shows the value instead. It grows from zero, or from the left.
void draw_track(float value, Range range, float width) {
    const auto place = [&](float number) {
        number = std::clamp(number, range.min, range.max);
        return std::round(width * (range.logarithmic ? std::log(number / range.min) / std::log(range.max / range.min)
                                                     : (number - range.min) / (range.max - range.min)));
    };
    const glm::vec2 min = vec(ImGui::GetCursorScreenPos());
    const glm::vec2 max = min + glm::vec2(width, ImGui::GetFrameHeight());
    const bool hovered = !is_greyed() && ImGui::IsWindowHovered() && ImGui::IsMouseHoveringRect(im(min), im(max));
    const float rounding = ImGui::GetStyle().FrameRounding;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(im(min), im(max), ImGui::GetColorU32(hovered ? palette::control_hovered : palette::control),
                       rounding);
    if (range.max <= range.min) return;
    const float from = std::min(place(0), place(value));
    const float to = std::max(place(0), place(value));
    const ImDrawFlags corners = ImDrawFlags_RoundCornersNone | (from < rounding ? ImDrawFlags_RoundCornersLeft : 0) |
                                (to > width - rounding ? ImDrawFlags_RoundCornersRight : 0);
    const bool square = corners == ImDrawFlags_RoundCornersNone;
    if (to > from)
        list.AddRectFilled({min.x + from, min.y}, {min.x + to, max.y},
                           is_greyed() ? palette::control
                           : hovered   ? rgb(0x35608F)
                                       : palette::accent_surface,
                           square ? 0 : rounding, corners & ~ImDrawFlags_RoundCornersNone);
}

bool slider(float& value, Range range, std::string_view help, float width) {
    const bool dragged = ImGui::IsMouseDown(ImGuiMouseButton_Left) && !ImGui::GetIO().KeyCtrl;
    float edited = value;
    draw_track(value, range, width);
    constexpr std::array unpainted{ImGuiCol_FrameBg, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive,
                                   ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive};
    for (const ImGuiCol part : unpainted)
        ImGui::PushStyleColor(part, 0);
    ImGui::SetNextItemWidth(width);
    const ImGuiID id = ImGui::GetID("");
    const char* const format = is_being_typed(id) ? "%g" : format_for(value, range);
    const bool changed = ImGui::SliderFloat("", &edited, range.min, range.max, format,
                                            range.logarithmic ? ImGuiSliderFlags_Logarithmic : 0);
    ImGui::PopStyleColor(unpainted.size());
    if (ImGui::IsItemHovered() && ImGui::IsMouseReleased(ImGuiMouseButton_Right)) ImGui::SetKeyboardFocusHere(-1);
    tooltip(std::string(help) + (is_greyed() ? "" : "\nRight-click to type a value."));
    if (!changed || !std::isfinite(edited)) return false;
    const bool rounds = range.whole || (dragged && !range.logarithmic && range.max - range.min >= 100);
    value = std::clamp(rounds ? std::round(edited) : edited, range.least, range.most);
    return true;
}

} // namespace

void row_label(std::string_view name, const std::string& help, bool marked, float width) {
    const float end = ImGui::GetCursorPosX() + width;
    const bool beside = text_width(name) <= width - scaled(4);
    if (beside) ImGui::AlignTextToFramePadding();
    const std::string shown = fit_text(name, ImGui::GetContentRegionAvail().x);
    label(shown, marked ? palette::accent : palette::dim_text);
    tooltip(shown == name ? help : std::string(name) + '\n' + help);
    if (beside) ImGui::SameLine();
    ImGui::SetCursorPosX(end);
}

Row::Row(std::string_view name, std::string_view help, bool marked, std::string why_idle)
    : id_(name), why_idle_(std::move(why_idle)), greyed_(is_idle()), help_(is_idle() ? why_idle_ : help) {
    const float room = ImGui::GetContentRegionAvail().x;
    const float label_width = std::max(scaled(72), std::floor(room * 0.245F));
    width_ = std::max(room - label_width - scaled(16), scaled(40));
    row_label(name, std::string(help_) + (marked ? "\nThis view has its own value." : ""), marked, label_width);
}

bool Row::reset(bool offered) const {
    if (!offered) return false;
    ImGui::SameLine(0, scaled(1));
    return icon_button("↺", "Resets this value.");
}

bool sliders(std::span<float> values, Range range, std::string_view help, float width) {
    const float gap = scaled(2);
    const float end = ImGui::GetCursorPosX() + width;
    const float each = std::floor((width + gap) / static_cast<float>(values.size()) - gap);
    bool changed = false;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const IdScope id(i);
        if (i > 0) ImGui::SameLine(0, gap);
        changed |= slider(values[i], range, help, i + 1 == values.size() ? end - ImGui::GetCursorPosX() : each);
        name_item("slider", values.size() > 1 ? NameIndex(i) : std::nullopt);
    }
    return changed;
}

bool sliders(float& value, Range range, const Row& row) {
    return sliders({&value, 1}, range, row.help(), row.width());
}

bool sliders(glm::vec3& value, Range range, const Row& row) {
    return sliders({&value.x, 3}, range, row.help(), row.width());
}

bool color_sliders(std::span<float> channels, const Row& row) {
    const float side = ImGui::GetFrameHeight();
    if (ImGui::ColorButton("swatch", {channels[0], channels[1], channels[2], 1},
                           ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop, {side, side}))
        ImGui::OpenPopup("picker");
    name_item("swatch");
    tooltip(row.is_idle() ? row.help() : "Opens a colour picker.");
    bool changed = false;
    if (ImGui::BeginPopup("picker")) {
        ImGui::SetNextItemWidth(scaled(220));
        changed = ImGui::ColorPicker3("##picker", channels.data(),
                                      ImGuiColorEditFlags_NoSidePreview | ImGuiColorEditFlags_NoSmallPreview |
                                          ImGuiColorEditFlags_DisplayHex | ImGuiColorEditFlags_NoOptions);
        if (changed)
            for (float& channel : channels.first(3))
                channel = std::round(std::max(channel, 0.0F) * 1000) / 1000;
        ImGui::EndPopup();
    }
    ImGui::SameLine(0, scaled(2));
    return sliders(channels, {.least = 0}, row.help(), row.width() - side - scaled(2)) || changed;
}

bool color_sliders(glm::vec3& color, const Row& row) {
    return color_sliders({&color.x, 3}, row);
}

void color_row(std::string_view name, glm::vec3& color, const glm::vec3& start, std::string_view help,
               std::string why_idle) {
    const Row row(name, help, false, std::move(why_idle));
    color_sliders(color, row);
    row.reset(color, start);
}

} // namespace shadelab
