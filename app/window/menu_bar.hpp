#pragma once

#include "app/panels/gallery.hpp"
#include "app/window/commands.hpp"

namespace shadelab {

struct MenuBar {
    std::span<const Command> commands;
    const std::vector<std::string>& recent_files;
    Gallery& lessons;
    const std::string& open_preset;
};

/// Inside a window that has a menu bar. Runs the command that is clicked, or returns the file or lesson to open.
[[nodiscard]] std::optional<std::string> draw_menu_bar(const MenuBar& bar);

} // namespace shadelab
