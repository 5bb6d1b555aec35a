#pragma once

#include "app/ui/keys.hpp"

#include <array>
#include <functional>
#include <span>
#include <string_view>

namespace shadelab {

enum class Menu { file, edit, view, compare, presets, help };

inline constexpr std::array menu_titles{"File", "Edit", "View", "Compare", "Presets", "Help"};

struct Command {
    Menu menu;
    std::string_view label;
    std::string_view help;
    std::array<Shortcut, 2> shortcuts; ///< Either may be no key.
    std::function<void()> action;
    std::function<bool()> checked; ///< May be empty.
    std::function<bool()> enabled; ///< Always, if empty.
    bool starts_group = false;
    bool needs_editor_focus = false; ///< For its key: a stray Tab must not change a shader.
};

/// Runs the command of this key. Returns false if the key is for the editor that has the focus.
[[nodiscard]] bool run_shortcut(std::span<const Command> commands, Shortcut shortcut, bool editor_focused);

/// Held down, it swaps the two compared views.
[[nodiscard]] Shortcut flip_key();

} // namespace shadelab
