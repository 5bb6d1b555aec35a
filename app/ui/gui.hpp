#pragma once

#include "app/ui/imgui_versions.hpp"
#include "app/ui/keys.hpp"
#include "app/ui/theme.hpp"

#include <chrono>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

union SDL_Event;

namespace shadelab {

class ControlMap;
class GlContext;

/// Dear ImGui on a window that draws only when it must. ImGui's coordinates are the framebuffer's pixels.
class Gui {
public:
    /// The context must be current, here and in every frame.
    Gui(const GlContext& context, float scale);
    ~Gui();
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;

    /// Queues an event. Any event may be pushed; one that needs a frame shows in `next_frame_in`.
    void push(const SDL_Event& event);
    [[nodiscard]] bool has_pending_input() const;
    /// How long the GUI can wait for its next frame: zero with input pending, and empty at rest.
    [[nodiscard]] std::optional<std::chrono::milliseconds> next_frame_in() const;

    /// Starts a frame with as much of the queued input as one frame can take. Returns, in order, the keystrokes that
    /// no ImGui text field used. ImGui itself sees keys only while such a field is active; Escape closes a menu.
    [[nodiscard]] std::vector<Keystroke> begin_frame();
    /// Paints what has changed, on `palette::background`, and swaps if anything has.
    void end_frame();

    [[nodiscard]] const Fonts& fonts() const;
    /// Takes effect in the next frame. See `default_code_font_size`.
    void set_code_font_size(float size);

    struct State;

private:
    std::unique_ptr<State> state_;
};

// Like ImGui's own functions, these act on the current Gui.

/// Null unless SHADELAB_CONTROL_MAP names a file.
[[nodiscard]] ControlMap* control_map();

/// It is valid until the next call.
[[nodiscard]] const char* read_clipboard();

/// Says where the code editor's caret is, for input methods.
void note_caret(ImVec2 top);

/// Asks for a frame no later than `delay` from now.
void request_frame(std::chrono::milliseconds delay = {});

/// Says that a texture has changed here. Changes to the draw lists are found without help.
void repaint(ImVec2 min, ImVec2 max);

/// Whether the pointer has been still for long enough to show a tooltip. If not, asks for the frame in which it will.
[[nodiscard]] bool pointer_has_rested();

/// The key that a text field was given in this frame, if any.
[[nodiscard]] Shortcut field_key();

/// Makes the fonts hold the characters of `text` from the next frame on. Call it for text of the user's that you
/// show, such as file names and labels; what is typed or pasted is seen to. It is cheap enough for every frame.
void request_glyphs(std::string_view text);

} // namespace shadelab
