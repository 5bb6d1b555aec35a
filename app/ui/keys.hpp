#pragma once

#include <cstdint>
#include <string>

namespace shadelab {

/// A key with its modifiers. `key` is an SDL keycode, so for a printable key it is the character that the user's
/// layout prints on it, in lower case: `Shortcut{.key = 's', .ctrl = true}`. 0 is no key.
struct Shortcut {
    std::int32_t key = 0;
    bool ctrl = false;
    bool shift = false;
    bool alt = false;

    bool operator==(const Shortcut&) const = default;
};

[[nodiscard]] constexpr Shortcut plain(std::int32_t key) {
    return {.key = key};
}

[[nodiscard]] constexpr Shortcut ctrl(std::int32_t key) {
    return {.key = key, .ctrl = true};
}

[[nodiscard]] constexpr Shortcut ctrl_shift(std::int32_t key) {
    return {.key = key, .ctrl = true, .shift = true};
}

/// There, Cmd does what Ctrl does elsewhere.
[[nodiscard]] bool is_mac();
/// The text with "Ctrl" as this system's keyboards have it.
[[nodiscard]] std::string with_key_names(std::string text);

/// "Ctrl+Shift+S"; empty for no key.
[[nodiscard]] std::string to_string(const Shortcut& shortcut);

/// Either a shortcut that was pressed or UTF-8 text that was typed. A printable key with neither Ctrl nor Alt comes
/// only as text.
struct Keystroke {
    Shortcut shortcut;
    std::string text;

    bool operator==(const Keystroke&) const = default;
};

/// What must be known of a keyboard layout to name its shortcuts.
struct KeyboardLayout {
    std::string unshifted; ///< The ASCII characters that have a key of their own.
    bool shifted_digits = false;
};

[[nodiscard]] KeyboardLayout current_keyboard_layout();

/// The shortcut that a key press stands for. Keypad keys count as their twins; Ctrl+Shift+7 is Ctrl+/ where that is
/// how a slash is typed; a layout with no Latin letters goes by where its keys are on a US keyboard.
[[nodiscard]] Shortcut resolve_shortcut(Shortcut pressed, int scancode, const KeyboardLayout& layout);

} // namespace shadelab
