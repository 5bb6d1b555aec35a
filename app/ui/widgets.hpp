#pragma once

#include "app/ui/control_map.hpp"
#include "app/ui/gui.hpp"

#include <glm/vec2.hpp>

#include <span>
#include <string>

// Small additions to ImGui. Text that these take is only ever text: "%s" and "##" mean nothing in it.

namespace shadelab {

[[nodiscard]] inline ImVec2 im(glm::vec2 point) {
    return {point.x, point.y};
}

[[nodiscard]] inline glm::vec2 vec(ImVec2 point) {
    return {point.x, point.y};
}

/// A length at scale 1, in pixels.
[[nodiscard]] float scaled(float length);

/// The colour that stands for a view in labels, tables and plots.
[[nodiscard]] ImU32 view_color(std::size_t view);

[[nodiscard]] float text_width(std::string_view text);
/// `text`, cut with an ellipsis if it is wider than `width`.
[[nodiscard]] std::string fit_text(std::string_view text, float width);

void draw_text(glm::vec2 at, ImU32 color, std::string_view text);
void label(std::string_view text, ImU32 color = palette::text);
void paragraph(std::string_view text, ImU32 color = palette::text);
void heading(std::string_view text);

/// Explains the last item once the pointer rests on it, even if the item is greyed out.
void tooltip(std::string_view text);
void show_tooltip(std::string_view text);

bool button(std::string_view text, std::string_view help, float width = 0);
/// A button that is lit while `on`. Returns whether it was clicked.
bool lit_button(std::string_view text, bool on, std::string_view help, float width = 0);
/// A square button with no frame until it is hovered.
bool icon_button(const char* icon, std::string_view help, ImU32 color = palette::dim_text);
bool checkbox(const char* text, bool& value, std::string_view help);
/// One line of a list or a menu, with `detail` dim at its right.
bool list_item(std::string_view text, bool selected = false, std::string_view detail = {}, float width = 0);

/// If it returns true, call `ImGui::EndMenu`.
bool begin_menu(const char* text, bool enabled = true);
bool menu_item(std::string_view text, Shortcut shortcut = {}, bool checked = false, bool enabled = true);

/// Buttons side by side, of which `current` is lit. Returns the one that was clicked.
std::optional<std::size_t> segments(std::span<const std::string_view> texts, std::optional<std::size_t> current,
                                    std::span<const std::string_view> help, float width);

/// Opens a drop-down list. If it returns true, call `ImGui::EndPopup`.
bool begin_choice(const char* id, std::string_view current, std::string_view help, float width);

/// Returns true when Enter is pressed.
bool text_field(const char* id, std::string& text, const char* hint = "");
void text_area(const char* id, std::string& text, glm::vec2 size);

/// A heading that folds what follows. Returns whether it is open.
bool section(const char* title, bool open_at_first = true);

/// A quiet line that unfolds the rows which are seldom needed. Returns whether they show.
bool more(const char* text);

/// Greys out the items that are drawn while it lives.
class Disabled {
public:
    explicit Disabled(bool disabled) { ImGui::BeginDisabled(disabled); }
    ~Disabled() { ImGui::EndDisabled(); }
    Disabled(const Disabled&) = delete;
    Disabled& operator=(const Disabled&) = delete;
};

/// Tells the items that are drawn while it lives from others of the same name. A text also scopes their names.
class IdScope {
public:
    explicit IdScope(std::string_view id) : IdScope(std::hash<std::string_view>()(id)) { names_.emplace(id); }
    explicit IdScope(std::size_t index) { ImGui::PushID(static_cast<int>(index)); }
    ~IdScope() { ImGui::PopID(); }
    IdScope(const IdScope&) = delete;
    IdScope& operator=(const IdScope&) = delete;

private:
    std::optional<NameScope> names_;
};

} // namespace shadelab
