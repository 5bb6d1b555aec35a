#include "app/ui/panes.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace shadelab {

Box cut_start(Box& box, Axis axis, float length) {
    const auto along = static_cast<int>(axis);
    Box strip = box;
    box.min[along] = strip.max[along] = std::min(box.min[along] + std::round(length), box.max[along]);
    return strip;
}

Box cut_end(Box& box, Axis axis, float length) {
    const auto along = static_cast<int>(axis);
    Box strip = box;
    box.max[along] = strip.min[along] = std::max(box.max[along] - std::round(length), box.min[along]);
    return strip;
}

std::pair<Box, Box> split(const char* id, Box box, Axis axis, float& share, float least) {
    const auto along = static_cast<int>(axis);
    const float length = std::max(box.size()[along], 1.0F);
    const float margin = std::min(least / length, 0.5F);
    const float thickness = scaled(4);
    const Box first = cut_start(box, axis, std::clamp(share, margin, 1 - margin) * length - thickness / 2);
    const Box bar = cut_start(box, axis, thickness);

    ImGui::SetCursorScreenPos(im(bar.min));
    ImGui::InvisibleButton(id, im(glm::max(bar.size(), 1.0F)));
    {
        const NameScope scope(id);
        name_item("splitter");
    }
    const bool in_hand = ImGui::IsItemHovered() || ImGui::IsItemActive();
    if (in_hand) ImGui::SetMouseCursor(axis == Axis::x ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
    if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1)) {
        const float before = share;
        share = std::clamp((vec(ImGui::GetMousePos())[along] - first.min[along]) / length, margin, 1 - margin);
        if (share != before) request_frame();
    }
    ImGui::GetWindowDrawList()->AddRectFilled(im(bar.min), im(bar.max), in_hand ? palette::accent : rgb(0x0E0F12));
    return {first, box};
}

Pane::Pane(const char* id, Box box, Kind kind) {
    name_region(id, im(box.min), im(box.max));
    names_.emplace(id);
    ImGui::SetCursorScreenPos(im(box.min));
    ImGui::PushStyleColor(ImGuiCol_ChildBg, kind == Kind::bare ? 0 : palette::panel);
    const ImGuiWindowFlags fixed = ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;
    begin_child(id, im(glm::max(box.size(), 1.0F)), kind != Kind::bare, kind == Kind::panel ? 0 : fixed);
    ImGui::PopStyleColor();
}

Pane::~Pane() {
    ImGui::EndChild();
}

} // namespace shadelab
