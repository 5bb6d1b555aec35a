#include "app/ui/control_map.hpp"

#include "app/ui/gui.hpp"
#include "core/files/display.hpp"
#include "core/os/save.hpp"

#include <fmt/core.h>
#include <imgui_internal.h>

#include <algorithm>
#include <utility>

namespace shadelab {

void name_item(std::string_view name, NameIndex index) {
    if (control_map() != nullptr) name_region(name, ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), index);
}

void name_region(std::string_view name, ImVec2 min, ImVec2 max, NameIndex index) {
    ControlMap* const map = control_map();
    if (map == nullptr) return;
    const ImGuiWindow& window = *ImGui::GetCurrentWindowRead();
    ImRect in_sight(min, max);
    in_sight.ClipWithFull(window.ClipRect);
    if (!window.SkipItems && in_sight.GetArea() > 0) map->add(name, index, in_sight.Min, in_sight.Max);
}

NameScope::NameScope(std::string_view name, NameIndex index) {
    if (ControlMap* map = control_map()) map->push_scope(name, index);
}

NameScope::~NameScope() {
    if (ControlMap* map = control_map()) map->pop_scope();
}

std::string ControlMap::full_name(std::string_view name, NameIndex index) const {
    std::string full = scopes_.empty() ? std::string(name) : fmt::format("{}/{}", scopes_.back(), name);
    std::ranges::replace(full, '\n', ' ');
    return index ? fmt::format("{} {}", full, *index + 1) : full;
}

void ControlMap::push_scope(std::string_view name, NameIndex index) {
    scopes_.push_back(full_name(name, index));
}

void ControlMap::add(std::string_view name, NameIndex index, ImVec2 min, ImVec2 max) {
    lines_ += fmt::format("{:.0f} {:.0f} {:.0f} {:.0f} {}\n", min.x, min.y, max.x - min.x, max.y - min.y,
                          full_name(name, index));
}

void ControlMap::end_frame(bool settled) {
    if (const ImVec2 at = ImGui::GetMousePos(); ImGui::IsMousePosValid()) add("pointer", {}, at, {at.x + 1, at.y + 1});
    std::string lines = std::exchange(lines_, {});
    if (!settled || lines == written_) return;
    try {
        save_file(file_, lines);
        written_ = std::move(lines);
    } catch (const InputError& error) {
        if (!std::exchange(has_failed_, true))
            fmt::print(stderr, "{}\n", display_problem(warning(error.problem().file, error.problem().message)));
    }
}

} // namespace shadelab
