#include "app/ui/widgets.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace shadelab {
namespace {

constexpr float font_size_at_scale_1 = 16;

ImFont* heading_font() {
    return ImGui::GetIO().Fonts->Fonts[1];
}

int grow_string(ImGuiInputTextCallbackData* data) {
    auto& text = *static_cast<std::string*>(data->UserData);
    text.resize(data->BufTextLen);
    data->Buf = text.data();
    return 0;
}

std::size_t id_of(std::string_view text) {
    return std::hash<std::string_view>()(text);
}

bool framed_button(std::string_view text, float width, ImU32 color) {
    const IdScope id(id_of(text));
    const float padding = ImGui::GetStyle().FramePadding.x;
    const glm::vec2 size(width > 0 ? width : text_width(text) + 2 * padding, ImGui::GetFrameHeight());
    const bool clicked = ImGui::Button("", im(size));
    name_item(text);
    const std::string shown = fit_text(text, size.x - scaled(2));
    const glm::vec2 margin = (size - glm::vec2(text_width(shown), ImGui::GetTextLineHeight())) / 2.0F;
    draw_text(vec(ImGui::GetItemRectMin()) + margin, color, shown);
    return clicked;
}

bool fold(const char* title, bool open_at_first, ImU32 color) {
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    const ImGuiID id = ImGui::GetID(title);
    bool open = storage.GetBool(id, open_at_first);
    const glm::vec2 at = vec(ImGui::GetCursorScreenPos());
    const float height = ImGui::GetTextLineHeight();
    if (ImGui::InvisibleButton(title, {std::max(ImGui::GetContentRegionAvail().x, 1.0F), height})) {
        open = !open;
        storage.SetBool(id, open);
        if (open) ImGui::SetScrollHereY(0.3F); // What unfolds would often be out of sight.
    }
    name_item(title);

    const bool hovered = ImGui::IsItemHovered();
    const float arm = scaled(4);
    const glm::vec2 centre = at + glm::vec2(arm, height / 2);
    const glm::vec2 along = (open ? glm::vec2(0, arm) : glm::vec2(arm, 0)) * 0.6F;
    const glm::vec2 across = open ? glm::vec2(arm, 0) : glm::vec2(0, -arm);
    ImGui::GetWindowDrawList()->AddTriangleFilled(im(centre + along), im(centre - along - across),
                                                  im(centre - along + across),
                                                  hovered ? palette::accent : palette::faint_text);
    draw_text(at + glm::vec2(scaled(15), 0), hovered ? palette::accent : color, title);
    return open;
}

} // namespace

float scaled(float length) {
    return std::round(length * font_height(*heading_font()) / font_size_at_scale_1);
}

ImU32 view_color(std::size_t view) {
    constexpr std::array colors{rgb(0x62AEF5), rgb(0xF2A65A), rgb(0x7BCF8E), rgb(0xE584C6), rgb(0xE6DB6C),
                                rgb(0x68D6D6), rgb(0xF08080), rgb(0xB49CF5), rgb(0xC8CED8)};
    return colors[view % colors.size()];
}

float text_width(std::string_view text) {
    return text.empty() ? 0 : ImGui::CalcTextSize(text.data(), text.data() + text.size()).x;
}

std::string fit_text(std::string_view text, float width) {
    const std::string_view line = text.substr(0, text.find('\n'));
    if (line.size() == text.size() && text_width(line) <= width) return std::string(line);
    const char* end = line.data();
    ImGui::GetFont()->CalcTextSizeA(ImGui::GetFontSize(), width - text_width("…"), 0, line.data(),
                                    line.data() + line.size(), &end);
    return std::string(line.data(), end) + "…";
}

void draw_text(glm::vec2 at, ImU32 color, std::string_view text) {
    if (text.empty()) return;
    request_glyphs(text);
    ImGui::GetWindowDrawList()->AddText({std::floor(at.x), std::floor(at.y)}, ImGui::GetColorU32(color), text.data(),
                                        text.data() + text.size());
}

void label(std::string_view text, ImU32 color) {
    request_glyphs(text);
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(std::string(text).c_str());
    ImGui::PopStyleColor();
}

void paragraph(std::string_view text, ImU32 color) {
    ImGui::PushTextWrapPos();
    label(text, color);
    ImGui::PopTextWrapPos();
}

void heading(std::string_view text) {
    push_font(heading_font());
    label(text);
    ImGui::PopFont();
}

void tooltip(std::string_view text) {
    if (ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) && !ImGui::IsAnyItemActive()) show_tooltip(text);
}

void show_tooltip(std::string_view text) {
    if (text.empty() || !pointer_has_rested()) return;
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {scaled(9), scaled(6)});
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(scaled(340));
    label(with_key_names(std::string(text)));
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
    ImGui::PopStyleVar(2);
}

bool button(std::string_view text, std::string_view help, float width) {
    const bool clicked = framed_button(text, width, palette::text);
    tooltip(help);
    return clicked;
}

bool lit_button(std::string_view text, bool on, std::string_view help, float width) {
    ImGui::PushStyleColor(ImGuiCol_Button, on ? palette::accent_surface : palette::control);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, on ? palette::accent_surface : palette::control_hovered);
    const bool clicked = framed_button(text, width, on ? rgb(0xFFFFFF) : palette::text);
    ImGui::PopStyleColor(2);
    tooltip(help);
    return clicked;
}

bool icon_button(const char* icon, std::string_view help, ImU32 color) {
    ImGui::PushStyleColor(ImGuiCol_Button, 0);
    const bool clicked = framed_button(icon, ImGui::GetFrameHeight(), color);
    ImGui::PopStyleColor();
    tooltip(help);
    return clicked;
}

bool checkbox(const char* text, bool& value, std::string_view help) {
    const bool changed = ImGui::Checkbox(text, &value);
    name_item(*text == 0 || *text == '#' ? "checkbox" : text);
    tooltip(help);
    return changed;
}

bool list_item(std::string_view text, bool selected, std::string_view detail, float width) {
    const IdScope id(id_of(text));
    const IdScope detail_id(id_of(detail));
    const glm::vec2 at = vec(ImGui::GetCursorScreenPos());
    const float room = width > 0 ? width : ImGui::GetContentRegionAvail().x;
    const bool clicked = ImGui::Selectable("", selected, ImGuiSelectableFlags_None, {width, 0});
    name_item(text);
    const std::string shown = fit_text(text, room);
    const float left_over = room - text_width(shown) - scaled(16);
    draw_text(at, palette::text, shown);
    if (!detail.empty() && left_over > scaled(30)) {
        const std::string shown_detail = fit_text(detail, left_over);
        draw_text(at + glm::vec2(room - text_width(shown_detail), 0), palette::dim_text, shown_detail);
    }
    return clicked;
}

bool begin_menu(const char* text, bool enabled) {
    // Once the menu is open, the last item is no longer its title.
    const glm::vec2 at = vec(ImGui::GetCursorScreenPos()) + glm::vec2(0, ImGui::GetStyle().FramePadding.y);
    name_region(text, im(at), im(at + glm::vec2(text_width(text), ImGui::GetTextLineHeight())));
    return ImGui::BeginMenu(text, enabled);
}

bool menu_item(std::string_view text, Shortcut shortcut, bool checked, bool enabled) {
    const bool clicked = ImGui::MenuItem(std::string(text).c_str(), to_string(shortcut).c_str(), checked, enabled);
    name_item(text);
    return clicked;
}

std::optional<std::size_t> segments(std::span<const std::string_view> texts, std::optional<std::size_t> current,
                                    std::span<const std::string_view> help, float width) {
    const float gap = scaled(2);
    const auto count = static_cast<float>(texts.size());
    float spare = width - gap * (count - 1);
    for (const std::string_view text : texts)
        spare -= text_width(text);

    std::optional<std::size_t> clicked;
    const float end = ImGui::GetCursorPosX() + width;
    for (std::size_t i = 0; i < texts.size(); ++i) {
        if (i > 0) ImGui::SameLine(0, gap);
        const bool last = i + 1 == texts.size();
        const float own = last ? end - ImGui::GetCursorPosX() : std::floor(text_width(texts[i]) + spare / count);
        if (lit_button(texts[i], current == i, help[std::min(i, help.size() - 1)], own)) clicked = i;
    }
    return clicked;
}

bool begin_choice(const char* id, std::string_view current, std::string_view help, float width) {
    // An IdScope would end inside the list's window, which has a stack of its own.
    const std::string hidden_id = std::string("##") + id;
    const glm::vec2 at = vec(ImGui::GetCursorScreenPos());
    const glm::vec2 padding = vec(ImGui::GetStyle().FramePadding);
    const float height = ImGui::GetFrameHeight();
    if (ImGui::Button(hidden_id.c_str(), {width, height})) ImGui::OpenPopup(id);
    name_item(id);
    tooltip(help);
    draw_text(at + padding, palette::text, fit_text(current, width - padding.x - height));
    const glm::vec2 tip = at + glm::vec2(width - height / 2, height / 2 + scaled(2));
    const float arm = scaled(4);
    ImGui::GetWindowDrawList()->AddTriangleFilled(im(tip), im(tip - arm), im(tip + glm::vec2(arm, -arm)),
                                                  ImGui::GetColorU32(palette::dim_text));
    if (!ImGui::IsPopupOpen(id)) return false;

    const glm::vec2 screen = vec(ImGui::GetIO().DisplaySize);
    const bool downward = at.y < screen.y * 0.6F;
    const float list_width = std::max(width, scaled(200));
    ImGui::SetNextWindowPos({at.x + width, at.y + (downward ? height : 0)}, ImGuiCond_Always,
                            {1, downward ? 0.0F : 1.0F});
    ImGui::SetNextWindowSizeConstraints({list_width, 0},
                                        {list_width, (downward ? screen.y - at.y - height : at.y) - scaled(8)});
    return ImGui::BeginPopup(id);
}

bool text_field(const char* id, std::string& text, const char* hint) {
    request_glyphs(text);
    ImGui::InputTextWithHint(id, hint, text.data(), text.capacity() + 1, ImGuiInputTextFlags_CallbackResize,
                             grow_string, &text);
    name_item("field");
    return ImGui::IsItemDeactivated() && field_key() == Shortcut{.key = '\r'};
}

void text_area(const char* id, std::string& text, glm::vec2 size) {
    request_glyphs(text);
    ImGui::InputTextMultiline(id, text.data(), text.capacity() + 1, im(size), ImGuiInputTextFlags_CallbackResize,
                              grow_string, &text);
    name_item("text area");
}

bool section(const char* title, bool open_at_first) {
    ImGui::Separator();
    push_font(heading_font());
    const bool open = fold(title, open_at_first, palette::text);
    ImGui::PopFont();
    return open;
}

bool more(const char* text) {
    return fold(text, false, palette::dim_text);
}

} // namespace shadelab
