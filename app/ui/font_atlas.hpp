#pragma once

#include "app/ui/theme.hpp"
#include "app/workspace/settings.hpp"

#include <bitset>
#include <string_view>
#include <vector>

namespace shadelab {

/// Fills ImGui's atlas from the embedded fonts. Rasterising all of their glyphs would slow the start, so it begins
/// with Latin-1 and a few symbols, and grows by blocks of characters as text asks for them.
class FontAtlas {
public:
    explicit FontAtlas(float scale);

    void set_code_size(float size);
    void request(std::string_view text);
    [[nodiscard]] bool is_stale() const { return stale_; }

    /// Call between frames, then upload the texture.
    void rebuild();
    [[nodiscard]] const Fonts& fonts() const { return fonts_; }

private:
    static constexpr unsigned block_size = 128;

    Fonts fonts_;
    float code_size_ = default_code_font_size;
    std::bitset<0x10000 / block_size> blocks_;
    std::vector<unsigned short> ranges_; ///< ImGui keeps a pointer to them.
    bool stale_ = true;
};

} // namespace shadelab
