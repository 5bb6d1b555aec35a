#include "app/ui/theme.hpp"

#include "core/base/numbers.hpp"
#include "core/os/process.hpp"

#include <SDL_loadso.h>
#include <SDL_video.h>
#include <imgui.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <string_view>

namespace shadelab {
namespace {

void set_metrics(ImGuiStyle& style) {
    style.WindowPadding = {10, 8};
    style.FramePadding = {7, 3};
    style.CellPadding = {4, 2};
    style.ItemSpacing = {8, 4};
    style.ItemInnerSpacing = {5, 4};
    style.IndentSpacing = 14;
    style.ScrollbarSize = 11;
    style.GrabMinSize = 2;
    style.WindowRounding = style.PopupRounding = style.ScrollbarRounding = 5;
    style.FrameRounding = style.TabRounding = 4;
    style.GrabRounding = 3;
    style.WindowBorderSize = style.ChildBorderSize = style.PopupBorderSize = 1;
    style.WindowMenuButtonPosition = ImGuiDir_None;
    style.DisabledAlpha = 0.45F;
}

void set_colors(ImGuiStyle& style) {
    const auto paint = [&](ImU32 color, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts)
            style.Colors[part] = ImGui::ColorConvertU32ToFloat4(color);
    };
    // Tabs were renamed in ImGui 1.90.9, and all their colours lie between these two in every version.
    for (ImGuiCol part = ImGuiCol_ResizeGripActive + 1; part < ImGuiCol_PlotLines; ++part)
        paint(palette::control, {part});
    paint(0, {ImGuiCol_ChildBg, ImGuiCol_BorderShadow, ImGuiCol_ScrollbarBg, ImGuiCol_ResizeGrip, ImGuiCol_TableRowBg});
    paint(palette::text, {ImGuiCol_Text});
    paint(palette::dim_text, {ImGuiCol_TextDisabled});
    paint(palette::background, {ImGuiCol_WindowBg});
    paint(palette::panel, {ImGuiCol_MenuBarBg, ImGuiCol_Tab, ImGuiCol_TableHeaderBg});
    paint(palette::popup, {ImGuiCol_PopupBg});
    paint(palette::border,
          {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_TableBorderStrong, ImGuiCol_TableBorderLight});
    paint(palette::control,
          {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive, ImGuiCol_TitleBgCollapsed});
    paint(palette::control_hovered, {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered,
                                     ImGuiCol_HeaderHovered, ImGuiCol_TabHovered, ImGuiCol_ScrollbarGrab});
    paint(palette::faint_text,
          {ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive, ImGuiCol_ResizeGripHovered});
    paint(palette::accent_surface, {ImGuiCol_ButtonActive, ImGuiCol_Header, ImGuiCol_HeaderActive});
    paint(palette::accent, {ImGuiCol_CheckMark, ImGuiCol_SeparatorHovered, ImGuiCol_SeparatorActive,
                            ImGuiCol_ResizeGripActive, ImGuiCol_PlotLines, ImGuiCol_PlotHistogram});
    paint(with_alpha(palette::accent, 0.35F), {ImGuiCol_TextSelectedBg});
    paint(with_alpha(palette::text, 0.03F), {ImGuiCol_TableRowBgAlt});
    paint(with_alpha(rgb(0x000000), 0.5F), {ImGuiCol_ModalWindowDimBg});
}

std::optional<float> positive_number(const char* text) {
    std::string_view digits = text != nullptr ? text : "";
    float value = 0;
    return take_number(digits, value) && value > 0 && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

/// Xlib is borrowed from SDL, which has loaded it, so that the program starts on machines without it.
std::optional<float> xft_dpi() {
    const std::unique_ptr<void, void (*)(void*)> xlib(SDL_LoadObject("libX11.so.6"), SDL_UnloadObject);
    if (!xlib) return std::nullopt;
    const auto open = reinterpret_cast<void* (*)(const char*)>(SDL_LoadFunction(xlib.get(), "XOpenDisplay"));
    const auto close = reinterpret_cast<int (*)(void*)>(SDL_LoadFunction(xlib.get(), "XCloseDisplay"));
    const auto resources = reinterpret_cast<char* (*)(void*)>(SDL_LoadFunction(xlib.get(), "XResourceManagerString"));
    const std::unique_ptr<void, int (*)(void*)> display(open(nullptr), close);
    const char* const database = display ? resources(display.get()) : nullptr;
    if (database == nullptr) return std::nullopt;

    constexpr std::string_view name = "Xft.dpi:\t";
    const std::size_t at = std::string_view(database).find(name);
    return at == std::string_view::npos ? std::nullopt : positive_number(database + at + name.size());
}

std::optional<float> scale_in(const char* variable) {
    return positive_number(environment_variable(variable).value_or("").c_str());
}

float requested_scale() {
    if (const auto scale = scale_in("SHADELAB_SCALE")) return *scale;
    const char* const driver = SDL_GetCurrentVideoDriver();
    if (driver == nullptr || std::string_view(driver) != "x11") return 1; // Wayland scales the window's pixels itself.
    if (const auto scale = scale_in("GDK_SCALE")) return *scale;
    return xft_dpi().value_or(96) / 96;
}

} // namespace

void apply_theme(float scale) {
    ImGuiStyle style;
    set_metrics(style);
    set_colors(style);
    style.ScaleAllSizes(scale);
    ImGui::GetStyle() = style;
}

float desktop_scale() {
    return std::clamp(requested_scale(), 0.5F, 4.0F);
}

} // namespace shadelab
