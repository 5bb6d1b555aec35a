#pragma once

#include "app/ui/system_fonts.hpp"
#include "app/ui/theme.hpp"
#include "app/workspace/settings.hpp"

#include <imgui.h>

#include <bitset>
#include <string_view>
#include <vector>

namespace shadelab {

/// Fills ImGui's atlas from the embedded fonts, and from the system's where they lack a character. Rasterising every
/// glyph would slow the start, so it begins with Latin-1 and a few symbols, and grows as text asks for more.
class FontAtlas {
public:
    explicit FontAtlas(float scale);

    void set_scale(float scale);
    void set_code_size(float size);
    void request(std::string_view text);
    [[nodiscard]] bool is_stale() const { return stale_; }

    /// Call between frames, then upload the texture.
    void rebuild();
    [[nodiscard]] const Fonts& fonts() const { return fonts_; }

private:
    /// A face and the characters to take from it, in ImGui's form: pairs of first and last, then 0. ImGui keeps a
    /// pointer to them.
    struct Share {
        FontFace face;
        std::vector<ImWchar> ranges{0};
    };

    void add(char16_t character);
    [[nodiscard]] ImFont* add_font(std::string_view name, float line_height) const;

    Fonts fonts_;
    float code_size_ = default_code_font_size;
    std::bitset<0x10000> requested_;
    std::vector<char16_t> pending_;
    std::vector<ImWchar> own_ranges_{32, 255, 0};
    SystemFonts system_fonts_;
    std::vector<Share> borrowed_;
    bool stale_ = true;
};

} // namespace shadelab
