#include "app/ui/keys.hpp"

#include <SDL_keyboard.h>
#include <SDL_platform.h>

#include <array>
#include <string_view>

namespace shadelab {
namespace {

bool is_ascii(std::int32_t key) {
    return key > 0 && key < 128;
}

/// The character at a scancode of a US keyboard, or 0.
std::int32_t us_key(int scancode) {
    constexpr std::string_view from_a = "abcdefghijklmnopqrstuvwxyz1234567890\r\033\b\t -=[]\\#;'`,./";
    const auto index = static_cast<std::size_t>(scancode - SDL_SCANCODE_A);
    return index < from_a.size() ? from_a[index] : 0;
}

std::int32_t keypad_twin(std::int32_t key) {
    switch (key) {
    case SDLK_KP_ENTER: return SDLK_RETURN;
    case SDLK_KP_DIVIDE: return '/';
    case SDLK_KP_MINUS: return '-';
    case SDLK_KP_PLUS: return '+';
    case SDLK_KP_0: return '0';
    default: return key >= SDLK_KP_1 && key <= SDLK_KP_9 ? '1' + (key - SDLK_KP_1) : key;
    }
}

/// Where layouts put a character that has no key of its own. SDL tells only what a key types without Shift.
struct StandIn {
    char key;
    bool shift;
    char character;
};

constexpr std::array stand_ins{
    StandIn{'7', true, '/'},  // QWERTZ, Spanish, Italian, Nordic
    StandIn{'0', true, '='},  // the same
    StandIn{':', true, '/'},  // AZERTY
    StandIn{':', false, '/'}, // the same key, as other editors take it
    StandIn{'6', false, '-'}, // AZERTY, whose top row SDL reports as digits
    StandIn{'=', true, '+'},  // US, UK, AZERTY
};

} // namespace

bool is_mac() {
    return std::string_view(SDL_GetPlatform()) == "Mac OS X";
}

std::string with_key_names(std::string text) {
    if (const std::size_t at = text.find("Ctrl+"); at != std::string::npos && is_mac()) text.replace(at, 4, "Cmd");
    return text;
}

std::string to_string(const Shortcut& shortcut) {
    if (shortcut.key == 0) return {};
    std::string text;
    if (shortcut.ctrl) text += with_key_names("Ctrl+");
    if (shortcut.shift) text += "Shift+";
    if (shortcut.alt) text += "Alt+";
    return text + (shortcut.key == SDLK_RETURN ? "Enter" : SDL_GetKeyName(shortcut.key));
}

KeyboardLayout current_keyboard_layout() {
    KeyboardLayout layout{.shifted_digits = SDL_GetKeyFromScancode(SDL_SCANCODE_Q) == 'a'};
    for (int scancode = SDL_SCANCODE_A; scancode <= SDL_SCANCODE_SLASH; ++scancode) {
        const SDL_Keycode key = SDL_GetKeyFromScancode(static_cast<SDL_Scancode>(scancode));
        if (is_ascii(key)) layout.unshifted += static_cast<char>(key);
    }
    return layout;
}

Shortcut resolve_shortcut(Shortcut pressed, int scancode, const KeyboardLayout& layout) {
    const auto lacks = [&](char character) { return layout.unshifted.find(character) == std::string::npos; };
    if (us_key(scancode) == 0) {
        pressed.key = keypad_twin(pressed.key);
        return pressed;
    }
    const bool digit_row = scancode >= SDL_SCANCODE_1 && scancode <= SDL_SCANCODE_0;
    if (lacks('a') || (digit_row && !is_ascii(pressed.key))) pressed.key = us_key(scancode);
    if (lacks('a')) return pressed;

    for (const StandIn& stand_in : stand_ins)
        if (pressed.key == stand_in.key && pressed.shift == stand_in.shift && lacks(stand_in.character) &&
            !(layout.shifted_digits && digit_row && pressed.shift))
            return {stand_in.character, pressed.ctrl, false, pressed.alt};
    if (layout.shifted_digits && digit_row) return {us_key(scancode), pressed.ctrl, false, pressed.alt};
    return pressed;
}

} // namespace shadelab
