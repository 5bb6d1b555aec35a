#include "app/ui/font_atlas.hpp"

#include "core/base/embedded.hpp"

#include <imgui.h>
#include <utf8.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

namespace shadelab {
namespace {

/// The symbols beyond Latin-1 that any label may use without asking.
constexpr std::u16string_view common_symbols = u"–—‘’“”•…‹›←↑→↓−√∞≈≠≤≥▲▶▼◀●✓⚠↺αβγθπρσφωΔ\uFFFD";

// ImGui sizes a font by the height of its line.
constexpr float ui_line_height = 16;
constexpr float code_line_height_in_ems = 1.32F;

ImFont* add_face(const FontFace& face, float line_height, const std::vector<ImWchar>& ranges, bool merges) {
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.FontNo = face.index;
    config.MergeMode = merges;
    config.PixelSnapH = true;
    config.OversampleH = 1;
    return ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<char*>(face.bytes.data()),
                                                      static_cast<int>(face.bytes.size()), std::round(line_height),
                                                      &config, ranges.data());
}

FontFace embedded_face(std::string_view name) {
    return {find_embedded(name).value()};
}

void add_range(std::vector<ImWchar>& ranges, unsigned first, unsigned last) {
    ranges.insert(ranges.end() - 1, {static_cast<ImWchar>(first), static_cast<ImWchar>(last)});
}

} // namespace

FontAtlas::FontAtlas(float scale) : fonts_{.scale = scale} {
    for (const char16_t symbol : common_symbols) {
        add_range(own_ranges_, symbol, symbol);
        requested_.set(symbol);
    }
}

void FontAtlas::set_scale(float scale) {
    stale_ = stale_ || scale != fonts_.scale;
    fonts_.scale = scale;
}

void FontAtlas::set_code_size(float size) {
    size = std::clamp(size, min_code_font_size, max_code_font_size);
    stale_ = stale_ || size != code_size_;
    code_size_ = size;
}

void FontAtlas::request(std::string_view text) {
    if (std::ranges::all_of(text, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; })) return;
    for (const char32_t character : utf8::utf8to32(utf8::replace_invalid(text))) {
        if (character < 256 || character >= requested_.size() || requested_[character]) continue;
        requested_.set(character);
        pending_.push_back(static_cast<char16_t>(character));
        stale_ = true;
    }
}

void FontAtlas::add(char16_t character) {
    add_range(own_ranges_, character, character);
    if (embedded_face("fonts/ui").has(character) && embedded_face("fonts/code").has(character)) return;
    const std::optional<FontFace> face = system_fonts_.face_with(character);
    if (!face) return;
    auto share =
        std::ranges::find(borrowed_, face->bytes.data(), [](const Share& each) { return each.face.bytes.data(); });
    if (share == borrowed_.end()) share = borrowed_.insert(share, {*face});
    add_range(share->ranges, character, character);
}

ImFont* FontAtlas::add_font(std::string_view name, float line_height) const {
    const FontFace own = embedded_face(name);
    ImFont* const font = add_face(own, line_height, own_ranges_, false);
    for (const Share& share : borrowed_) // With an em of the same size.
        add_face(share.face, line_height * share.face.line_height() / own.line_height(), share.ranges, true);
    return font;
}

void FontAtlas::rebuild() {
    ImGui::GetIO().Fonts->Clear();
    for (const char16_t character : std::exchange(pending_, {}))
        add(character);
    fonts_.ui = add_font("fonts/ui", ui_line_height * fonts_.scale);
    fonts_.heading = add_font("fonts/heading", ui_line_height * fonts_.scale);
    fonts_.code = add_font("fonts/code", code_size_ * code_line_height_in_ems * fonts_.scale);
    stale_ = false;
}

} // namespace shadelab
