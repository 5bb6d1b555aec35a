#include "app/ui/composition.hpp"

#include "app/ui/theme.hpp"

#include <SDL.h>

#include <memory>

namespace shadelab {

bool Composition::take(const SDL_Event& event) {
    switch (event.type) {
    case SDL_TEXTEDITING: text_ = event.edit.text; return true;
#if SDL_VERSION_ATLEAST(2, 0, 22)
    case SDL_TEXTEDITING_EXT:
        text_ = std::unique_ptr<char, void (*)(void*)>(event.editExt.text, SDL_free).get();
        return true;
#endif
    // Some systems also send the keys that steer the input method.
    case SDL_KEYDOWN: return !text_.empty();
    case SDL_WINDOWEVENT:
        if (event.window.event == SDL_WINDOWEVENT_FOCUS_LOST) text_.clear();
        return false;
    case SDL_TEXTINPUT:
    case SDL_MOUSEBUTTONDOWN: text_.clear(); return false;
    default: return false;
    }
}

void Composition::show_at(ImVec2 caret, float density) {
    const float height = ImGui::GetTextLineHeightWithSpacing();
    if (!told_ || told_->x != caret.x || told_->y != caret.y) {
        told_ = caret;
        SDL_Rect place{static_cast<int>(caret.x / density), static_cast<int>(caret.y / density), 1,
                       static_cast<int>(height / density)};
        SDL_SetTextInputRect(&place);
    }
    if (text_.empty()) return;
    ImDrawList& list = *ImGui::GetForegroundDrawList();
    const ImVec2 end(caret.x + ImGui::CalcTextSize(text_.c_str()).x + 2, caret.y + height);
    list.AddRectFilled(caret, end, palette::accent_surface);
    list.AddText({caret.x + 1, caret.y}, palette::text, text_.c_str());
    list.AddLine({caret.x, end.y - 1}, {end.x, end.y - 1}, palette::accent);
}

} // namespace shadelab
