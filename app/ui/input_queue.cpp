#include "app/ui/input_queue.hpp"

#include <SDL_events.h>

#include <algorithm>
#include <string_view>

namespace shadelab {
namespace {

bool is_one_of(std::int32_t key, std::initializer_list<std::int32_t> keys) {
    return std::ranges::find(keys, key) != keys.end();
}

bool is_printable(std::int32_t key) {
    return key >= ' ' && key != SDLK_DELETE && (key & SDLK_SCANCODE_MASK) == 0;
}

bool is_modifier(std::int32_t key) {
    return (key >= SDLK_LCTRL && key <= SDLK_RGUI) || is_one_of(key, {SDLK_MODE, SDLK_CAPSLOCK, SDLK_NUMLOCKCLEAR});
}

/// What a keypad key does while Num Lock is off.
std::int32_t without_num_lock(std::int32_t key) {
    constexpr std::array<std::int32_t, 11> from_1{SDLK_END,    SDLK_DOWN,   SDLK_PAGEDOWN, SDLK_LEFT,
                                                  0,           SDLK_RIGHT,  SDLK_HOME,     SDLK_UP,
                                                  SDLK_PAGEUP, SDLK_INSERT, SDLK_DELETE};
    return key >= SDLK_KP_1 && key <= SDLK_KP_PERIOD ? from_1[key - SDLK_KP_1] : key;
}

bool moves_along_line(std::int32_t key) {
    return is_one_of(key, {SDLK_LEFT, SDLK_RIGHT, SDLK_HOME, SDLK_END, SDLK_BACKSPACE, SDLK_DELETE});
}

bool moves_between_lines(std::int32_t key) {
    return is_one_of(key, {SDLK_UP, SDLK_DOWN, SDLK_PAGEUP, SDLK_PAGEDOWN});
}

bool field_uses(const Keystroke& stroke, KeyboardFocus focus) {
    const Shortcut& pressed = stroke.shortcut;
    if (focus == KeyboardFocus::application || pressed.alt) return false;
    if (!stroke.text.empty() || moves_along_line(pressed.key) || pressed.key == SDLK_INSERT) return true;
    if (pressed.ctrl) return is_one_of(pressed.key, {'a', 'c', 'v', 'x', 'y', 'z'});
    if (moves_between_lines(pressed.key)) return focus == KeyboardFocus::multiline_field;
    return is_one_of(pressed.key, {SDLK_RETURN, SDLK_TAB, SDLK_ESCAPE});
}

/// Whether a keystroke is plain editing, as opposed to a command that may move the focus. Return may: it
/// answers dialogs.
bool is_editing(const Keystroke& stroke) {
    const Shortcut& pressed = stroke.shortcut;
    if (!stroke.text.empty() || moves_along_line(pressed.key)) return true;
    return !pressed.ctrl && (moves_between_lines(pressed.key) || pressed.key == SDLK_TAB);
}

bool has_field_input(const FrameInput& frame) {
    return frame.for_field != Keystroke{};
}

bool has_wheel(const FrameInput& frame) {
    return frame.wheel_x != 0 || frame.wheel_y != 0;
}

bool admit_keystroke(const Keystroke& stroke, KeyboardFocus focus, FrameInput& frame) {
    if (field_uses(stroke, focus)) {
        if (!frame.keystrokes.empty() || (has_field_input(frame) && stroke.text.empty())) return false;
        frame.for_field.shortcut = stroke.shortcut;
        frame.for_field.text += stroke.text;
        frame.needs_next_frame = stroke.text.empty();
        return true;
    }
    if (has_field_input(frame)) return false;
    frame.keystrokes.push_back(stroke);
    frame.needs_next_frame = !is_editing(stroke);
    return true;
}

} // namespace

void InputQueue::push(const SDL_Event& event) {
    switch (event.type) {
    case SDL_MOUSEMOTION: push_move(PointerPosition{event.motion.x, event.motion.y}); break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        if (event.button.button > SDL_BUTTON_RIGHT) break;
        push_move(PointerPosition{event.button.x, event.button.y});
        events_.push_back({Button{.index = std::array{0, 0, 2, 1}[event.button.button],
                                  .down = event.type == SDL_MOUSEBUTTONDOWN,
                                  .repeated = event.button.clicks > 1},
                           modifiers_});
        break;
    case SDL_MOUSEWHEEL: events_.push_back({Wheel{-event.wheel.preciseX, event.wheel.preciseY}, modifiers_}); break;
    case SDL_KEYDOWN:
    case SDL_KEYUP: push_key(event.key); break;
    case SDL_TEXTINPUT: // X11 also sends text for Ctrl+1 and Alt+F.
        if (!modifiers_.ctrl && (is_mac_ || !modifiers_.alt))
            events_.push_back({Keystroke{.text = event.text.text}, modifiers_});
        break;
    case SDL_WINDOWEVENT:
        if (event.window.event == SDL_WINDOWEVENT_LEAVE) push_move(std::nullopt);
        break;
    default: break;
    }
}

void InputQueue::push_move(std::optional<PointerPosition> to) {
    if (to != pointer_) events_.push_back({Move{to}, modifiers_});
    pointer_ = to;
}

void InputQueue::push_key(const SDL_KeyboardEvent& event) {
    // The right Alt key is AltGr on most layouts, and some systems report a Ctrl along with it.
    int held = event.keysym.mod;
    if (is_mac_ && (held & KMOD_GUI) != 0) held = (held & ~KMOD_GUI) | KMOD_LCTRL;
    const bool alt_gr = (held & (KMOD_RALT | KMOD_MODE)) != 0;
    const Shortcut modifiers{.ctrl = (held & KMOD_CTRL) != 0 && !alt_gr,
                             .shift = (held & KMOD_SHIFT) != 0,
                             .alt = (held & KMOD_LALT) != 0 && !alt_gr};
    // Only Ctrl changes what hovering shows, so Shift need not cost a frame.
    if (modifiers.ctrl != modifiers_.ctrl || (modifiers != modifiers_ && last_.buttons != decltype(last_.buttons){}))
        events_.push_back({{}, modifiers});
    modifiers_ = modifiers;
    if (event.type != SDL_KEYDOWN || is_modifier(event.keysym.sym) || (held & KMOD_GUI) != 0) return;

    Shortcut pressed = modifiers;
    const bool command = modifiers.ctrl || (modifiers.alt && !is_mac_);
    pressed.key = (held & KMOD_NUM) != 0 ? event.keysym.sym : without_num_lock(event.keysym.sym);
    pressed = resolve_shortcut(pressed, event.keysym.scancode, current_keyboard_layout());
    const bool types = is_printable(pressed.key) || pressed.key == SDLK_KP_PERIOD || pressed.key == SDLK_KP_MULTIPLY;
    if (pressed.key != 0 && (command || !types)) events_.push_back({Keystroke{.shortcut = pressed}, modifiers});
}

bool InputQueue::admit(const Event& event, KeyboardFocus focus, FrameInput& frame) const {
    const bool has_keys = has_field_input(frame) || !frame.keystrokes.empty();
    if (const auto* stroke = std::get_if<Keystroke>(&event.what)) {
        // A held-down shortcut repeats as fast as it comes.
        if (!frame.keystrokes.empty() && frame.keystrokes.back() == *stroke)
            return admit_keystroke(*stroke, focus, frame);
        if (frame.needs_next_frame || last_.needs_next_frame || focus == KeyboardFocus::changing || has_wheel(frame))
            return false;
        return admit_keystroke(*stroke, focus, frame);
    }
    if (frame.needs_next_frame || has_field_input(frame)) return false;
    if (has_wheel(frame) && (event.modifiers != frame.modifiers || !std::holds_alternative<Wheel>(event.what)))
        return false;

    if (const auto* move = std::get_if<Move>(&event.what)) {
        const bool dragging = frame.buttons != decltype(frame.buttons){};
        if (move->to || !dragging) frame.pointer = move->to;
        frame.moved = true;
    } else if (const auto* wheel = std::get_if<Wheel>(&event.what)) {
        frame.wheel_x += wheel->x;
        frame.wheel_y += wheel->y;
    } else if (const auto* button = std::get_if<Button>(&event.what)) {
        // The pointer arrives first: a press must find its item hovered, and a drag must reach its end.
        if (frame.moved || has_keys || (button->down && focus == KeyboardFocus::changing)) return false;
        frame.buttons[button->index] = button->down;
        frame.repeated_click = button->down && button->repeated;
        frame.needs_next_frame = true;
    }
    return true;
}

FrameInput InputQueue::take(KeyboardFocus focus) {
    FrameInput frame{.pointer = last_.pointer, .buttons = last_.buttons, .modifiers = last_.modifiers};
    if (events_.empty()) frame.modifiers = modifiers_;
    for (; !events_.empty() && admit(events_.front(), focus, frame); events_.pop_front())
        frame.modifiers = events_.front().modifiers;
    last_ = frame;
    return frame;
}

} // namespace shadelab
