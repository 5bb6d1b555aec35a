#include "core/inspect/marks.hpp"

#include "core/inspect/inspector.hpp"

#include <glm/common.hpp>
#include <glm/vector_relational.hpp>

namespace shadelab {

const char* mark_name(Mark mark) {
    constexpr std::array names{"NaN", "Infinite", "Negative", "Over 1"};
    return names[static_cast<std::size_t>(mark)];
}

glm::u8vec4 mark_color(Mark mark) {
    constexpr std::array<glm::u8vec4, 4> colors{
        {{255, 0, 255, 255}, {0, 230, 200, 255}, {50, 110, 255, 255}, {255, 170, 0, 255}}};
    return colors[static_cast<std::size_t>(mark)];
}

std::optional<Mark> mark_of(glm::vec3 color) {
    constexpr float rounding = 1e-5F; // Blending three ones across a triangle can give a little more than one.
    if (glm::any(glm::isnan(color))) return Mark::nan;
    if (glm::any(glm::isinf(color))) return Mark::infinite;
    if (std::min({color.r, color.g, color.b}) < -rounding) return Mark::negative;
    if (std::max({color.r, color.g, color.b}) > 1 + rounding) return Mark::over_one;
    return std::nullopt;
}

Marks draw_marks(Inspector& inspector, const PreparedView& view, const DrawOptions& options, Progress& progress) {
    const FloatImage colors = inspector.draw(unclamped(inspector, view), options, {{0, 0}, options.size}, progress);
    const glm::vec3 background = glm::clamp(view.state.background, 0.0F, 1.0F);
    Marks marks{Image(options.size)};
    std::ranges::transform(colors.pixels, marks.image.pixels.begin(), [&](glm::vec4 pixel) {
        const glm::vec3 color = pixel.a == nothing_drawn ? background : glm::vec3(pixel);
        const std::optional<Mark> mark = mark_of(color);
        if (!mark) return glm::u8vec4(glm::u8vec3(glm::vec3(glm::round((color.r + color.g + color.b) * 85))), 255);
        ++marks.counts[static_cast<std::size_t>(*mark)];
        return mark_color(*mark);
    });
    return marks;
}

} // namespace shadelab
