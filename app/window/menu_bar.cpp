#include "app/window/menu_bar.hpp"

#include "core/base/decode.hpp"
#include "core/files/display.hpp"

namespace shadelab {
namespace {

void recent_items(const std::vector<std::string>& paths, std::optional<std::string>& chosen) {
    if (!begin_menu("Open recent", !paths.empty())) return;
    for (const std::string& path : paths)
        if (list_item(display_name(path), false, readable(parent_folder(path)), scaled(420))) chosen = path;
    ImGui::EndMenu();
}

void lesson_items(Gallery& lessons, const std::string& open_preset, std::optional<std::string>& chosen) {
    ImGui::Separator();
    for (const auto& [name, title] : lessons.titles())
        if (list_item(title, name == open_preset, {}, scaled(300))) chosen = name;
}

void command_item(const Command& command) {
    if (command.starts_group) ImGui::Separator();
    if (menu_item(command.label, command.shortcuts[0], command.checked && command.checked(),
                  !command.enabled || command.enabled()))
        command.action();
    tooltip(command.help);
}

} // namespace

std::optional<std::string> draw_menu_bar(const MenuBar& bar) {
    if (!ImGui::BeginMenuBar()) return std::nullopt;
    name_region("menu bar", {0, 0}, {ImGui::GetWindowWidth(), ImGui::GetFrameHeight()});
    const NameScope scope("menu bar");
    std::optional<std::string> chosen;
    for (std::size_t i = 0; i < menu_titles.size(); ++i) {
        if (!begin_menu(menu_titles[i])) continue;
        const auto menu = static_cast<Menu>(i);
        for (const Command& command : bar.commands) {
            if (command.menu != menu) continue;
            command_item(command);
            if (command.label == "Open…") recent_items(bar.recent_files, chosen);
        }
        if (menu == Menu::presets) lesson_items(bar.lessons, bar.open_preset, chosen);
        ImGui::EndMenu();
    }
    ImGui::EndMenuBar();
    return chosen;
}

} // namespace shadelab
