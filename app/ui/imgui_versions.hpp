#pragma once

#include <imgui.h>

#include <cstdint>
#include <optional>

// Everything that differs between Dear ImGui 1.86 and 1.92.

namespace shadelab {

struct FrameInput;

/// Sets up the current context's clipboard and font rasteriser.
void connect_imgui();
void feed_devices(const FrameInput& input, ImVec2 pointer);
/// After the atlas has been filled again. The renderer back end is running.
void upload_fonts();

/// The height of a line, which the font was added with.
[[nodiscard]] float font_height(const ImFont& font);
[[nodiscard]] float advance_of(ImFont& font, char character);
void push_font(ImFont* font);

[[nodiscard]] ImTextureID texture_id(unsigned gl_texture);
/// Differs for commands with different textures.
[[nodiscard]] std::uint64_t texture_key(const ImDrawCmd& command);

/// `ImGui::BeginChild` with no border.
void begin_child(const char* id, ImVec2 size, bool padded, ImGuiWindowFlags flags);
/// Draws the list's path as an open line.
void stroke_path(ImDrawList& list, ImU32 color, float thickness);

/// Whether a slider has turned into a text field, or is about to.
[[nodiscard]] bool is_being_typed(ImGuiID slider);
/// The top of the caret, if one of ImGui's text fields wants text in this frame.
[[nodiscard]] std::optional<ImVec2> field_caret();

} // namespace shadelab
