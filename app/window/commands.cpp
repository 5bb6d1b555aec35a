#include "app/window/commands.hpp"

#include <SDL_keycode.h>

#include <algorithm>

namespace shadelab {

bool run_shortcut(std::span<const Command> commands, Shortcut shortcut, bool editor_focused) {
    const auto has_key = [&](const Command& command) { return std::ranges::count(command.shortcuts, shortcut) > 0; };
    const auto command = shortcut.key == 0 ? commands.end() : std::ranges::find_if(commands, has_key);
    const bool is_command = command != commands.end();
    // The editor knows best what its keys mean in its find bar or its list of completions.
    if (editor_focused && (!is_command || command->menu == Menu::edit)) return false;
    if (is_command && !command->needs_editor_focus && (!command->enabled || command->enabled())) command->action();
    return true;
}

Shortcut flip_key() {
    return {.key = SDLK_F2};
}

} // namespace shadelab
