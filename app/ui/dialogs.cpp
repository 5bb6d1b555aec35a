#include "app/ui/dialogs.hpp"

#include <SDL_keycode.h>
#include <glm/common.hpp>

#include <algorithm>

namespace shadelab {

bool is_pressed(Keys keys, std::int32_t key) {
    return std::ranges::count(keys, Shortcut{.key = key}, &Keystroke::shortcut) > 0;
}

std::optional<std::size_t> dialog_buttons(std::span<const std::string> texts, Keys keys) {
    const auto width_of = [](const std::string& text) { return std::max(text_width(text) + scaled(24), scaled(84)); };
    float total = -ImGui::GetStyle().ItemSpacing.x;
    for (const std::string& text : texts)
        total += width_of(text) + ImGui::GetStyle().ItemSpacing.x;
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - total);

    std::optional<std::size_t> chosen;
    if (is_pressed(keys, SDLK_RETURN)) chosen = 0;
    if (is_pressed(keys, SDLK_ESCAPE)) chosen = texts.size() - 1;
    for (std::size_t i = 0; i < texts.size(); ++i) {
        if (i > 0) ImGui::SameLine();
        // As on other desktops, Alt and a button's first letter press it.
        const Shortcut mnemonic{.key = std::tolower(static_cast<unsigned char>(texts[i][0])), .alt = true};
        if (lit_button(texts[i], i == 0, to_string(mnemonic), width_of(texts[i])) ||
            std::ranges::count(keys, mnemonic, &Keystroke::shortcut) > 0)
            chosen = i;
    }
    return chosen;
}

Dialog question(std::string title, std::string text, std::vector<Answer> answers) {
    return {.title = std::move(title), .body = [text = std::move(text), answers = std::move(answers)](Keys keys) {
                paragraph(text);
                ImGui::Dummy({0, scaled(6)});
                std::vector<std::string> texts(answers.size());
                std::ranges::transform(answers, texts.begin(), &Answer::text);
                const std::optional<std::size_t> chosen = dialog_buttons(texts, keys);
                if (chosen && answers[*chosen].action) answers[*chosen].action();
                return !chosen;
            }};
}

void Dialogs::open(Dialog dialog) {
    stack_.emplace_back(++opened_, std::move(dialog));
    request_frame();
}

bool Dialogs::has(std::string_view title) const {
    return std::ranges::any_of(stack_, [&](const auto& entry) { return entry.second.title == title; });
}

void Dialogs::draw(Keys keys) {
    if (stack_.empty()) return;
    const auto top = std::prev(stack_.end());
    const Dialog& dialog = top->second;
    // ImGui remembers every window that it has shown, so their names must not keep growing in number.
    const std::string id = "dialog" + std::to_string(top->first % 16);
    if (!ImGui::IsPopupOpen(id.c_str())) ImGui::OpenPopup(id.c_str());

    const glm::vec2 screen = vec(ImGui::GetIO().DisplaySize);
    ImGui::SetNextWindowPos(im(glm::floor(screen / 2.0F)), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(im(glm::min({scaled(dialog.size.x), scaled(dialog.size.y)}, screen - scaled(24))));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {scaled(18), scaled(14)});
    const bool shown = ImGui::BeginPopupModal(
        id.c_str(), nullptr, ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
    if (!shown) return;
    name_region("dialog", {0, 0}, im(screen)); // It is cut to the dialog's window.
    const NameScope scope("dialog");
    heading(dialog.title);
    ImGui::Dummy({0, scaled(1)});
    if (!dialog.body(keys)) {
        stack_.erase(top);
        ImGui::CloseCurrentPopup();
        request_frame();
    }
    ImGui::EndPopup();
}

} // namespace shadelab
