#include "core/image/label.hpp"

#include "core/base/decode.hpp"
#include "core/base/embedded.hpp"

#include <glm/common.hpp>
#include <glm/vec3.hpp>
#include <utf8.h>

#define STB_TRUETYPE_IMPLEMENTATION
#define STBTT_STATIC
#include <stb/stb_truetype.h>

#include <cmath>

namespace shadelab {
namespace {

/// Paints `color` over the pixel, if the image has one there.
void blend(Image& image, glm::ivec2 at, glm::vec3 color, float opacity) {
    if (at.x < 0 || at.y < 0 || at.x >= image.size.x || at.y >= image.size.y) return;
    glm::u8vec4& pixel = image.at(at.x, at.y);
    pixel = glm::mix(glm::vec4(pixel), glm::vec4(color, 255), opacity) + 0.5F;
}

/// The interface's font at one size.
class Font {
public:
    explicit Font(int height) {
        stbtt_InitFont(&info_, reinterpret_cast<const unsigned char*>(find_embedded("fonts/ui").value().data()), 0);
        scale_ = stbtt_ScaleForPixelHeight(&info_, static_cast<float>(height));
        int ascent = 0;
        stbtt_GetFontVMetrics(&info_, &ascent, nullptr, nullptr);
        ascent_ = static_cast<int>(std::lround(static_cast<float>(ascent) * scale_));
    }

    [[nodiscard]] float width(std::u32string_view text) const {
        float sum = 0;
        for (const char32_t character : text)
            sum += advance(character);
        return sum;
    }

    /// As much of `text` as fits, with an ellipsis for the rest.
    [[nodiscard]] std::u32string shorten(const std::u32string& text, float room) const {
        if (width(text) <= room) return text;
        room -= advance(U'…');
        if (room < 0) return {};
        std::size_t kept = 0;
        while (kept < text.size() && advance(text[kept]) <= room)
            room -= advance(text[kept++]);
        return text.substr(0, kept) + U'…';
    }

    void draw(Image& image, std::u32string_view text, glm::ivec2 top_left) const {
        float pen = 0;
        for (const char32_t character : text) {
            glm::ivec2 size(0);
            glm::ivec2 offset(0);
            unsigned char* coverage =
                stbtt_GetCodepointBitmapSubpixel(&info_, scale_, scale_, glm::fract(pen), 0,
                                                 static_cast<int>(character), &size.x, &size.y, &offset.x, &offset.y);
            const glm::ivec2 origin = top_left + offset + glm::ivec2(pen, ascent_);
            for (int y = 0; y < size.y; ++y)
                for (int x = 0; x < size.x; ++x)
                    blend(image, origin + glm::ivec2(x, y), {240, 242, 246},
                          static_cast<float>(coverage[y * size.x + x]) / 255);
            stbtt_FreeBitmap(coverage, nullptr);
            pen += advance(character);
        }
    }

private:
    [[nodiscard]] float advance(char32_t character) const {
        int units = 0;
        stbtt_GetCodepointHMetrics(&info_, static_cast<int>(character), &units, nullptr);
        return static_cast<float>(units) * scale_;
    }

    stbtt_fontinfo info_{};
    float scale_ = 0;
    int ascent_ = 0;
};

std::u32string printable_characters(std::string_view text) {
    const std::string valid = encode_text(text, {});
    std::u32string characters;
    utf8::utf8to32(valid.begin(), valid.end(), std::back_inserter(characters));
    for (char32_t& character : characters)
        character = std::max(character, U' ');
    return characters;
}

} // namespace

void draw_label(Image& image, std::string_view text, glm::ivec2 corner, int text_height, int max_width) {
    const Font font(text_height);
    const glm::ivec2 padding(text_height / 2, text_height / 4);
    const std::u32string shown =
        font.shorten(printable_characters(text), static_cast<float>(max_width - 2 * padding.x));
    if (shown.empty()) return;

    const glm::ivec2 box = glm::ivec2(font.width(shown), text_height) + 2 * padding;
    for (int y = 0; y < box.y; ++y)
        for (int x = 0; x < box.x; ++x)
            blend(image, corner + glm::ivec2(x, y), {10, 11, 14}, 0.65F);
    font.draw(image, shown, corner + padding);
}

} // namespace shadelab
