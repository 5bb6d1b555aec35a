#pragma once

#include "app/ui/keys.hpp"

#include <array>
#include <deque>
#include <optional>
#include <variant>
#include <vector>

union SDL_Event;
struct SDL_KeyboardEvent;

namespace shadelab {

/// A place in the window, in SDL's units.
struct PointerPosition {
    int x = 0;
    int y = 0;

    bool operator==(const PointerPosition&) const = default;
};

/// The input of one frame.
struct FrameInput {
    std::optional<PointerPosition> pointer; ///< Empty while it is outside the window.
    std::array<bool, 3> buttons{};          ///< Left, right, middle.
    Shortcut modifiers;                     ///< Held down; its key is 0.

    bool moved = false;
    bool repeated_click = false; ///< A button went down as the second or third click of a series.
    float wheel_x = 0;
    float wheel_y = 0;
    Keystroke for_field;               ///< For the active text field. A key is down for this frame only.
    std::vector<Keystroke> keystrokes; ///< For commands and the code editor.
    bool needs_next_frame = false;     ///< The input may have changed what was already drawn in this frame.
};

/// Who would get a key now. `changing` holds keys back while a dialog opens or a field is about to become active.
enum class KeyboardFocus { application, line_field, multiline_field, changing };

/// Deals events out to frames, in order. An immediate-mode GUI sees one state of each button a frame, and learns
/// where the focus went only by drawing, so a frame ends at each event that the next one may depend on.
class InputQueue {
public:
    /// On a Mac, Cmd counts as Ctrl, and Option types characters.
    explicit InputQueue(bool is_mac = false) : is_mac_(is_mac) {}

    void push(const SDL_Event& event);
    [[nodiscard]] bool empty() const { return events_.empty(); }
    [[nodiscard]] FrameInput take(KeyboardFocus focus);

private:
    struct Move {
        std::optional<PointerPosition> to;
    };
    struct Button {
        int index;
        bool down;
        bool repeated;
    };
    struct Wheel {
        float x;
        float y;
    };
    struct Event {
        std::variant<std::monostate, Move, Button, Wheel, Keystroke> what;
        Shortcut modifiers;
    };

    void push_key(const SDL_KeyboardEvent& event);
    void push_move(std::optional<PointerPosition> to);
    /// Adds an event to the frame, unless it must wait for the next.
    bool admit(const Event& event, KeyboardFocus focus, FrameInput& frame) const;

    bool is_mac_;
    std::deque<Event> events_;
    Shortcut modifiers_;                     ///< After the last event pushed.
    std::optional<PointerPosition> pointer_; ///< The same.
    FrameInput last_;
};

} // namespace shadelab
