#include "app/ui/imgui_versions.hpp"

#include "app/ui/gui.hpp"
#include "app/ui/input_queue.hpp"

#include <SDL_clipboard.h>
#include <SDL_keycode.h>
#include <backends/imgui_impl_opengl3.h>
#include <imgui_internal.h>
#if __has_include(<imgui_freetype.h>)
#include <imgui_freetype.h>
#define SHADELAB_FREETYPE
#endif

#include <algorithm>
#include <bit>

namespace shadelab {
namespace {

struct FieldKey {
    SDL_Keycode sdl;
    ImGuiKey imgui;
};

constexpr FieldKey field_keys[] = {
    {SDLK_TAB, ImGuiKey_Tab},
    {SDLK_LEFT, ImGuiKey_LeftArrow},
    {SDLK_RIGHT, ImGuiKey_RightArrow},
    {SDLK_UP, ImGuiKey_UpArrow},
    {SDLK_DOWN, ImGuiKey_DownArrow},
    {SDLK_PAGEUP, ImGuiKey_PageUp},
    {SDLK_PAGEDOWN, ImGuiKey_PageDown},
    {SDLK_HOME, ImGuiKey_Home},
    {SDLK_END, ImGuiKey_End},
    {SDLK_INSERT, ImGuiKey_Insert},
    {SDLK_DELETE, ImGuiKey_Delete},
    {SDLK_BACKSPACE, ImGuiKey_Backspace},
    {SDLK_RETURN, ImGuiKey_Enter},
    {SDLK_ESCAPE, ImGuiKey_Escape},
    {'a', ImGuiKey_A},
    {'c', ImGuiKey_C},
    {'v', ImGuiKey_V},
    {'x', ImGuiKey_X},
    {'y', ImGuiKey_Y},
    {'z', ImGuiKey_Z},
};

#if IMGUI_VERSION_NUM >= 18900
constexpr auto ctrl_key = ImGuiMod_Ctrl, shift_key = ImGuiMod_Shift, alt_key = ImGuiMod_Alt;
#elif IMGUI_VERSION_NUM >= 18700
constexpr auto ctrl_key = ImGuiKey_ModCtrl, shift_key = ImGuiKey_ModShift, alt_key = ImGuiKey_ModAlt;
#endif

} // namespace

void connect_imgui() {
    const auto get = [](auto* /*context*/) { return read_clipboard(); };
    const auto set = [](auto* /*context*/, const char* text) { SDL_SetClipboardText(text); };
    ImGuiIO& io = ImGui::GetIO();
#if IMGUI_VERSION_NUM >= 19110
    ImGui::GetPlatformIO().Platform_GetClipboardTextFn = get;
    ImGui::GetPlatformIO().Platform_SetClipboardTextFn = set;
#else
    io.GetClipboardTextFn = get;
    io.SetClipboardTextFn = set;
#endif

    // FreeType's light hinting keeps small text sharp; ImGui's own rasteriser does where a package leaves it out.
#if defined(SHADELAB_FREETYPE) && IMGUI_VERSION_NUM >= 19200
    io.Fonts->SetFontLoader(ImGuiFreeType::GetFontLoader());
    io.Fonts->FontLoaderFlags = ImGuiFreeTypeLoaderFlags_LightHinting;
#elif defined(SHADELAB_FREETYPE)
    io.Fonts->FontBuilderIO = ImGuiFreeType::GetBuilderForFreeType();
    io.Fonts->FontBuilderFlags = ImGuiFreeTypeBuilderFlags_LightHinting;
#endif
}

#if IMGUI_VERSION_NUM >= 18700
void feed_devices(const FrameInput& input, ImVec2 pointer) {
    ImGuiIO& io = ImGui::GetIO();
    io.ConfigInputTrickleEventQueue = false; // InputQueue has done that.
    io.AddKeyEvent(ctrl_key, input.modifiers.ctrl);
    io.AddKeyEvent(shift_key, input.modifiers.shift);
    io.AddKeyEvent(alt_key, input.modifiers.alt);
    for (const FieldKey& key : field_keys)
        io.AddKeyEvent(key.imgui, key.sdl == input.for_field.shortcut.key);
    io.AddMousePosEvent(pointer.x, pointer.y);
    for (int button = 0; button < 3; ++button)
        io.AddMouseButtonEvent(button, input.buttons[button]);
    io.AddMouseWheelEvent(input.wheel_x, input.wheel_y);
}
#else
void feed_devices(const FrameInput& input, ImVec2 pointer) {
    ImGuiIO& io = ImGui::GetIO();
    io.KeyCtrl = input.modifiers.ctrl;
    io.KeyShift = input.modifiers.shift;
    io.KeyAlt = input.modifiers.alt;
    for (const FieldKey& key : field_keys) {
        io.KeyMap[key.imgui] = key.imgui;
        io.KeysDown[key.imgui] = key.sdl == input.for_field.shortcut.key;
    }
    io.MousePos = pointer;
    std::ranges::copy(input.buttons, io.MouseDown);
    io.MouseWheelH = input.wheel_x;
    io.MouseWheel = input.wheel_y;
}
#endif

#if IMGUI_VERSION_NUM >= 19200
// Glyphs are rasterised as they are drawn, and the back end uploads them.
void upload_fonts() {}

float font_height(const ImFont& font) {
    return font.LegacySize;
}

float advance_of(ImFont& font, char character) {
    return font.GetFontBaked(font.LegacySize)->GetCharAdvance(character);
}

void push_font(ImFont* font) {
    ImGui::PushFont(font, font->LegacySize);
}

std::uint64_t texture_key(const ImDrawCmd& command) {
    return command.TexRef._TexID ^ std::bit_cast<std::uintptr_t>(command.TexRef._TexData);
}
#else
void upload_fonts() {
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
}

float font_height(const ImFont& font) {
    return font.FontSize;
}

float advance_of(ImFont& font, char character) {
    return font.GetCharAdvance(character);
}

void push_font(ImFont* font) {
    ImGui::PushFont(font);
}

std::uint64_t texture_key(const ImDrawCmd& command) {
    return (std::uint64_t)command.TextureId;
}
#endif

ImTextureID texture_id(unsigned gl_texture) {
    return (ImTextureID) static_cast<std::uintptr_t>(gl_texture); // A pointer until 1.91.4, then an integer.
}

void begin_child(const char* id, ImVec2 size, bool padded, ImGuiWindowFlags flags) {
#if IMGUI_VERSION_NUM >= 19000
    ImGui::BeginChild(id, size, padded ? ImGuiChildFlags_AlwaysUseWindowPadding : 0, flags);
#else
    ImGui::BeginChild(id, size, false, flags | (padded ? ImGuiWindowFlags_AlwaysUseWindowPadding : 0));
#endif
}

void stroke_path(ImDrawList& list, ImU32 color, float thickness) {
#if IMGUI_VERSION_NUM >= 19280
    list.PathStroke(color, thickness);
#else
    list.PathStroke(color, 0, thickness);
#endif
}

bool is_being_typed(ImGuiID slider) {
    const ImGuiContext& gui = *ImGui::GetCurrentContext();
#if IMGUI_VERSION_NUM >= 18950
    const ImGuiID activated = gui.NavActivateId;
#else
    const ImGuiID activated = gui.NavActivateInputId;
#endif
    return ImGui::TempInputIsActive(slider) || activated == slider ||
           (gui.IO.KeyCtrl && gui.HoveredIdPreviousFrame == slider);
}

std::optional<ImVec2> field_caret() {
    const ImGuiContext& gui = *ImGui::GetCurrentContext();
    if (gui.ActiveId == 0 || gui.ActiveId != gui.InputTextState.ID) return std::nullopt;
#if IMGUI_VERSION_NUM >= 19200
    const bool wants_text = gui.PlatformImeData.WantTextInput;
#else
    const bool wants_text = gui.WantTextInputNextFrame == 1;
#endif
#if IMGUI_VERSION_NUM >= 18700
    return wants_text ? std::optional(gui.PlatformImeData.InputPos) : std::nullopt;
#else
    return wants_text ? std::optional(gui.PlatformImePos) : std::nullopt;
#endif
}

} // namespace shadelab
