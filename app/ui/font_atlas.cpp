#include "app/ui/font_atlas.hpp"

#include "core/base/embedded.hpp"

#include <imgui.h>
#include <utf8.h>

#include <algorithm>
#include <cmath>
#include <string>

namespace shadelab {
namespace {

/// The symbols beyond Latin-1 that any label may use without asking.
constexpr std::u16string_view common_symbols = u"–—‘’“”•…‹›←↑→↓−√∞≈≠≤≥▲▶▼◀●✓⚠↺αβγθπρσφωΔ\uFFFD";

// ImGui sizes a font by the height of its line.
constexpr float ui_line_height = 16;
constexpr float code_line_height_in_ems = 1.32F;

ImFont* add_font(std::string_view name, float line_height, const ImWchar* ranges) {
    const std::string_view bytes = find_embedded(name).value();
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.PixelSnapH = true;
    config.OversampleH = 1;
    return ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<char*>(bytes.data()), static_cast<int>(bytes.size()),
                                                      std::round(line_height), &config, ranges);
}

} // namespace

FontAtlas::FontAtlas(float scale) : fonts_{.scale = scale} {
    blocks_.set(0).set(1);
}

void FontAtlas::set_code_size(float size) {
    size = std::clamp(size, min_code_font_size, max_code_font_size);
    stale_ = stale_ || size != code_size_;
    code_size_ = size;
}

void FontAtlas::request(std::string_view text) {
    if (std::ranges::all_of(text, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; })) return;
    for (const char32_t character : utf8::utf8to32(utf8::replace_invalid(text))) {
        const std::size_t block = character / block_size;
        if (block >= blocks_.size() || blocks_[block]) continue;
        if (common_symbols.find(static_cast<char16_t>(character)) != std::u16string_view::npos) continue;
        blocks_.set(block);
        stale_ = true;
    }
}

void FontAtlas::rebuild() {
    ranges_.clear();
    for (const char16_t symbol : common_symbols)
        ranges_.insert(ranges_.end(), {symbol, symbol});
    for (unsigned first = 0; first < 0x10000; first += block_size)
        if (blocks_[first / block_size])
            ranges_.insert(ranges_.end(),
                           {static_cast<ImWchar>(std::max(first, 32U)), static_cast<ImWchar>(first + block_size - 1)});
    ranges_.push_back(0);

    ImGui::GetIO().Fonts->Clear();
    fonts_.ui = add_font("fonts/ui", ui_line_height * fonts_.scale, ranges_.data());
    fonts_.heading = add_font("fonts/heading", ui_line_height * fonts_.scale, ranges_.data());
    fonts_.code = add_font("fonts/code", code_size_ * code_line_height_in_ems * fonts_.scale, ranges_.data());
    stale_ = false;
}

} // namespace shadelab
