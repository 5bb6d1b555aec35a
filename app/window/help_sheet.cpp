#include "app/window/help_sheet.hpp"

namespace shadelab {
namespace {

void entry(std::string_view what, std::string_view how, std::string_view help = {}) {
    const glm::vec2 at = vec(ImGui::GetCursorScreenPos());
    const float width = ImGui::GetContentRegionAvail().x - scaled(18);
    label(fit_text(what, width - text_width(how) - scaled(6)));
    tooltip(help);
    draw_text(at + glm::vec2(width - text_width(how), 0), palette::accent, how);
}

void keys_of(Menu menu, std::span<const Command> commands) {
    heading(menu_titles[static_cast<std::size_t>(menu)]);
    for (const Command& command : commands)
        if (command.menu == menu && command.shortcuts[0].key != 0)
            entry(command.label, to_string(command.shortcuts[0]), command.help);
    ImGui::Dummy({0, scaled(6)});
}

void pointer_actions() {
    heading("In a view");
    entry("Orbit", "Drag");
    entry("Pan", "Right or Shift drag");
    entry("Zoom", "Wheel");
    entry("Magnify pixels", with_key_names("Ctrl+Wheel"));
    entry("Move a light", "Drag it");
    entry("Light nearer, further", "Wheel on it");
    entry("Swap two views", "Hold " + to_string(flip_key()));
    ImGui::Dummy({0, scaled(6)});
    heading("In the editor");
    entry("Open an include", with_key_names("Ctrl+Click"));
    entry("Change a number", with_key_names("Ctrl+Drag it"));
    entry("Show a variable", "Right click");
    entry("Help on a name", "Hover");
    ImGui::Dummy({0, scaled(6)});
    heading("On a slider");
    entry("Type a value", with_key_names("Right or Ctrl+Click"));
}

bool draw_sheet(std::span<const Command> commands, Keys keys) {
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {scaled(8), scaled(3)});
    if (ImGui::BeginTable("keys", 4)) {
        for (const std::vector<Menu>& column : std::initializer_list<std::vector<Menu>>{
                 {Menu::file, Menu::view, Menu::presets}, {Menu::compare, Menu::help}, {Menu::edit}}) {
            ImGui::TableNextColumn();
            for (const Menu menu : column)
                keys_of(menu, commands);
        }
        ImGui::TableNextColumn();
        pointer_actions();
        ImGui::EndTable();
    }
    ImGui::PopStyleVar();
    return !dialog_buttons(std::array<std::string, 1>{"Close"}, keys);
}

} // namespace

Dialog help_sheet(std::span<const Command> commands) {
    return {"Keys and mouse", {1060, 0}, [commands](Keys keys) { return draw_sheet(commands, keys); }};
}

} // namespace shadelab
