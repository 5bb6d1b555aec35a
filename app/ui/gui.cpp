// SDL's events reach ImGui through InputQueue, so of ImGui's back ends only the renderer is used.
#include "app/ui/gui.hpp"

#include "app/platform/gl_context.hpp"
#include "app/ui/canvas.hpp"
#include "app/ui/composition.hpp"
#include "app/ui/control_map.hpp"
#include "app/ui/font_atlas.hpp"
#include "app/ui/input_queue.hpp"
#include "core/os/process.hpp"

#include <SDL.h>
#include <backends/imgui_impl_opengl3.h>
#include <imgui_internal.h>

#include <algorithm>
#include <array>
#include <string>

namespace shadelab {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

struct Gui::State {
    SDL_Window* window;
    float scale; ///< What the user wants, on top of the desktop's own scaling.
    FontAtlas atlas;
    InputQueue input{is_mac()};
    Composition composition;
    std::optional<ImVec2> caret; ///< In this frame.
    Canvas canvas;
    std::optional<ControlMap> control_map;
    bool exposed = false; ///< The desktop has lost some of the window's pixels.
    KeyboardFocus focus = KeyboardFocus::application;
    Clock::time_point last_frame = Clock::now();
    std::optional<Clock::time_point> still_since; ///< Empty once a key or a click has dismissed the tooltip.
    std::optional<Clock::time_point> next_frame = Clock::now();
    Shortcut field_key;
    std::string clipboard;
    ImGuiMouseCursor cursor_shape = ImGuiMouseCursor_Arrow;
    std::unique_ptr<SDL_Cursor, void (*)(SDL_Cursor*)> cursor{nullptr, SDL_FreeCursor};
};

namespace {

constexpr auto tooltip_delay = 450ms;

Gui::State* current_state() {
    return static_cast<Gui::State*>(ImGui::GetIO().BackendPlatformUserData);
}

/// More than 1 where the desktop scales windows itself.
float pixels_per_unit(SDL_Window* window) {
    int units = 0;
    int pixels = 0;
    SDL_GetWindowSize(window, &units, nullptr);
    SDL_GL_GetDrawableSize(window, &pixels, nullptr);
    return units > 0 && pixels > 0 ? static_cast<float>(pixels) / static_cast<float>(units) : 1;
}

void feed(Gui::State& state, const FrameInput& input) {
    ImGuiIO& io = ImGui::GetIO();
    int width = 0;
    int height = 0;
    SDL_GL_GetDrawableSize(state.window, &width, &height);
    io.DisplaySize = {static_cast<float>(width), static_cast<float>(height)};

    // After a rest, what moves with time goes on from where it was.
    const Clock::time_point now = Clock::now();
    io.DeltaTime = std::clamp(std::chrono::duration<float>(now - state.last_frame).count(), 1e-4F, 0.1F);
    state.last_frame = now;
    io.MouseDoubleClickTime = input.repeated_click ? 1e6F : 0; // SDL timed the clicks as they came.

    if (input.moved || input.wheel_y != 0) state.still_since = now;
    if (input.needs_next_frame || !input.keystrokes.empty()) state.still_since.reset();

    const float density = pixels_per_unit(state.window);
    ImVec2 pointer(-FLT_MAX, -FLT_MAX);
    if (input.pointer)
        pointer = {static_cast<float>(input.pointer->x) * density, static_cast<float>(input.pointer->y) * density};
    feed_devices(input, pointer);
    io.AddInputCharactersUTF8(input.for_field.text.c_str());
}

/// ImGui hides a new window for a frame to measure it, and takes frames to move the focus or to scroll.
bool is_settling(const ImGuiContext& gui, bool with_tooltips) {
    const auto unsettled = [&](const ImGuiWindow* window) {
        if (!window->Active || (!with_tooltips && (window->Flags & ImGuiWindowFlags_Tooltip) != 0)) return false;
        return window->Appearing || (!window->SkipItems && window->ScrollTarget.y != FLT_MAX);
    };
    return gui.NavMoveSubmitted || gui.NavNextActivateId != 0 || std::ranges::any_of(gui.Windows, unsettled);
}

KeyboardFocus keyboard_focus(const ImGuiContext& gui) {
    if (is_settling(gui, false)) return KeyboardFocus::changing;
    if (!field_caret()) return KeyboardFocus::application;
    const bool multiline = (gui.InputTextState.Flags & ImGuiInputTextFlags_Multiline) != 0;
    return multiline ? KeyboardFocus::multiline_field : KeyboardFocus::line_field;
}

/// Closes the innermost menu, list or other popup that is not a dialog, if there is one.
bool close_menu(const ImGuiContext& gui) {
    if (gui.OpenPopupStack.empty()) return false;
    const ImGuiWindow* popup = gui.OpenPopupStack.back().Window;
    if (popup == nullptr || !popup->WasActive || (popup->Flags & ImGuiWindowFlags_Modal) != 0) return false;
    ImGui::ClosePopupToLevel(gui.OpenPopupStack.Size - 1, true);
    return true;
}

SDL_SystemCursor system_cursor(ImGuiMouseCursor shape) {
    switch (shape) {
    case ImGuiMouseCursor_TextInput: return SDL_SYSTEM_CURSOR_IBEAM;
    case ImGuiMouseCursor_ResizeAll: return SDL_SYSTEM_CURSOR_SIZEALL;
    case ImGuiMouseCursor_ResizeNS: return SDL_SYSTEM_CURSOR_SIZENS;
    case ImGuiMouseCursor_ResizeEW: return SDL_SYSTEM_CURSOR_SIZEWE;
    case ImGuiMouseCursor_ResizeNESW: return SDL_SYSTEM_CURSOR_SIZENESW;
    case ImGuiMouseCursor_ResizeNWSE: return SDL_SYSTEM_CURSOR_SIZENWSE;
    case ImGuiMouseCursor_Hand: return SDL_SYSTEM_CURSOR_HAND;
    case ImGuiMouseCursor_NotAllowed: return SDL_SYSTEM_CURSOR_NO;
    default: return SDL_SYSTEM_CURSOR_ARROW;
    }
}

void update_cursor(Gui::State& state) {
    if (ImGui::GetMouseCursor() == state.cursor_shape) return;
    state.cursor_shape = ImGui::GetMouseCursor();
    SDL_Cursor* cursor = SDL_CreateSystemCursor(system_cursor(state.cursor_shape));
    if (cursor != nullptr) SDL_SetCursor(cursor);
    state.cursor.reset(cursor);
}

void take_scale(Gui::State& state) {
    const float scale = state.scale * pixels_per_unit(state.window);
    state.atlas.set_scale(scale);
    apply_theme(scale);
    ImGui::GetIO().MouseDragThreshold = ImGui::GetIO().MouseDoubleClickMaxDist = 5 * scale;
}

} // namespace

Gui::Gui(const GlContext& context, float scale)
    : state_(new State{
          .window = context.window(), .scale = scale, .atlas = FontAtlas(scale * pixels_per_unit(context.window()))}) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.LogFilename = nullptr;
    io.BackendPlatformUserData = state_.get();
    io.BackendFlags |= ImGuiBackendFlags_HasMouseCursors;
    io.ConfigInputTextCursorBlink = false;
    io.ConfigMacOSXBehaviors = false; // InputQueue has made Cmd into Ctrl.
    io.Fonts->Flags |= ImFontAtlasFlags_NoMouseCursors | ImFontAtlasFlags_NoPowerOfTwoHeight;
    connect_imgui();
    ImGui_ImplOpenGL3_Init("#version 330");
    take_scale(*state_);
    state_->atlas.rebuild();
    ImGui_ImplOpenGL3_CreateDeviceObjects();
    SDL_SetHint("SDL_IME_SHOW_UI", "1");
    SDL_SetHint("SDL_IME_SUPPORT_EXTENDED_TEXT", "1");
    SDL_StartTextInput();
    if (const Path file = environment_variable("SHADELAB_CONTROL_MAP").value_or(""); !file.empty())
        state_->control_map.emplace(file);
}

Gui::~Gui() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui::GetIO().BackendPlatformUserData = nullptr;
    ImGui::DestroyContext();
}

void Gui::push(const SDL_Event& event) {
    const std::string composed = state_->composition.text();
    if (!state_->composition.take(event)) state_->input.push(event);
    if (composed != state_->composition.text()) {
        state_->atlas.request(state_->composition.text());
        request_frame();
    }
    if (event.type == SDL_TEXTINPUT) state_->atlas.request(event.text.text);
    if (event.type == SDL_WINDOWEVENT &&
        (event.window.event == SDL_WINDOWEVENT_EXPOSED || event.window.event == SDL_WINDOWEVENT_SIZE_CHANGED)) {
        state_->exposed = true;
        request_frame();
    }
}

bool Gui::has_pending_input() const {
    return !state_->input.empty();
}

std::optional<std::chrono::milliseconds> Gui::next_frame_in() const {
    if (has_pending_input() || state_->atlas.is_stale()) return 0ms;
    if (!state_->next_frame) return std::nullopt;
    return std::max(0ms, std::chrono::ceil<std::chrono::milliseconds>(*state_->next_frame - Clock::now()));
}

std::vector<Keystroke> Gui::begin_frame() {
    // On another monitor, or after a change of settings. Fractional scales are rounded to whole pixels.
    const bool is_rescaled = std::abs(state_->scale * pixels_per_unit(state_->window) / fonts().scale - 1) > 0.02F;
    if (is_rescaled || state_->atlas.is_stale()) {
        take_scale(*state_);
        state_->atlas.rebuild();
        upload_fonts();
        state_->canvas.damage().add_everything();
    }
    FrameInput input = state_->input.take(state_->focus);
    state_->next_frame.reset();
    if (input.needs_next_frame || input.wheel_y != 0 || !input.for_field.text.empty()) request_frame();
    feed(*state_, input);
    state_->field_key = input.for_field.shortcut;
    ImGui_ImplOpenGL3_NewFrame();
    ImGui::NewFrame();

    const Keystroke escape{.shortcut = {SDLK_ESCAPE}};
    std::erase_if(input.keystrokes,
                  [&](const Keystroke& stroke) { return stroke == escape && close_menu(*ImGui::GetCurrentContext()); });
    return std::move(input.keystrokes);
}

void Gui::end_frame() {
    ImGuiContext& gui = *ImGui::GetCurrentContext();
    gui.DimBgRatio = ImGui::GetTopMostPopupModal() != nullptr ? 1 : 0; // A fade would need a run of frames.
    state_->focus = keyboard_focus(gui);
    if (is_settling(gui, true)) request_frame();
    if (state_->control_map) state_->control_map->end_frame(state_->focus != KeyboardFocus::changing);
    update_cursor(*state_);
    if (const std::optional<ImVec2> caret = field_caret()) state_->caret = caret;
    if (const auto caret = std::exchange(state_->caret, std::nullopt))
        state_->composition.show_at(*caret, pixels_per_unit(state_->window));
    ImGui::Render();

    const bool changed = state_->canvas.update(*ImGui::GetDrawData(), ImGui_ImplOpenGL3_RenderDrawData);
    if (!std::exchange(state_->exposed, false) && !changed) return;
    state_->canvas.copy_to_window();
    SDL_GL_SwapWindow(state_->window);
}

const Fonts& Gui::fonts() const {
    return state_->atlas.fonts();
}

void Gui::set_code_font_size(float size) {
    state_->atlas.set_code_size(size);
}

const char* read_clipboard() {
    const std::unique_ptr<char, void (*)(void*)> text(SDL_GetClipboardText(), SDL_free);
    Gui::State& state = *current_state();
    state.clipboard = text ? text.get() : "";
    state.atlas.request(state.clipboard);
    return state.clipboard.c_str();
}

void note_caret(ImVec2 top) {
    if (Gui::State* state = current_state()) state->caret = top;
}

ControlMap* control_map() {
    Gui::State* state = current_state();
    return state != nullptr && state->control_map ? &*state->control_map : nullptr;
}

void request_frame(std::chrono::milliseconds delay) {
    Gui::State* state = current_state();
    if (state == nullptr) return;
    state->next_frame = std::min(state->next_frame.value_or(Clock::time_point::max()), Clock::now() + delay);
}

void repaint(ImVec2 min, ImVec2 max) {
    const glm::ivec2 corner(std::floor(min.x), std::floor(min.y));
    if (Gui::State* state = current_state())
        state->canvas.damage().add({corner, glm::ivec2(std::ceil(max.x), std::ceil(max.y)) - corner});
}

bool pointer_has_rested() {
    const Gui::State* state = current_state();
    if (state == nullptr || !state->still_since) return false;
    const auto wait = std::chrono::ceil<std::chrono::milliseconds>(*state->still_since + tooltip_delay - Clock::now());
    if (wait > 0ms) request_frame(wait);
    return wait <= 0ms;
}

Shortcut field_key() {
    return current_state()->field_key;
}

void request_glyphs(std::string_view text) {
    if (Gui::State* state = current_state()) state->atlas.request(text);
}

} // namespace shadelab
