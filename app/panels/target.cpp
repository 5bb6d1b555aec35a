#include "app/panels/target.hpp"

#include "app/panels/views.hpp"

#include <fmt/core.h>
#include <glm/common.hpp>

namespace shadelab {
namespace {

/// The largest box of this shape in the middle of `box`.
Box fitted(Box box, glm::vec2 shape) {
    const glm::vec2 scale = box.size() / shape;
    const glm::vec2 size = glm::round(shape * std::min(scale.x, scale.y));
    const glm::vec2 corner = box.min + glm::floor((box.size() - size) / 2.0F);
    return {corner, corner + size};
}

void draw_cell(const char* name, Box box, const std::shared_ptr<const Image>& image, Box crop, Pictures& pictures) {
    name_region(name, im(box.min), im(box.max));
    if (image) pictures.draw(image, fitted(box, image->size), crop);
    draw_caption(box.min + scaled(6), {0, 0}, name);
}

} // namespace

void draw_target(Box& box, const ExerciseResult& result, Box crop, Pictures& pictures) {
    const Axis axis = box.size().x >= box.size().y ? Axis::x : Axis::y;
    const float third = std::floor((std::max(box.size().x, box.size().y) - 2) / 3);
    // In a narrow picture, the vertical field of view would cut the mesh's sides off.
    const float spare = std::floor(std::max(box.size().y - 1.1F * third, 0.0F) / 2);
    if (axis == Axis::x) box = {box.min + glm::vec2(0, spare), box.max - glm::vec2(0, spare)};
    Box rest = box;
    box = cut_start(rest, axis, third);

    const Pane pane("exercise", rest, Pane::Kind::bare);
    cut_start(rest, axis, 1);
    draw_cell("Target", cut_start(rest, axis, third), result.target, crop, pictures);
    cut_start(rest, axis, 1);
    const Box difference = cut_start(rest, axis, third);
    draw_cell("Difference", difference, result.heat, crop, pictures);
    if (result.heat)
        draw_caption(difference.max - scaled(6), {1, 1}, fmt::format("RMSE {:.4f}", result.difference.rmse),
                     palette::dim_text);
    if (result.verdict && result.verdict->passed)
        draw_caption(difference.centre(), {0.5F, 0.5F}, "✓ Right", palette::string);
}

} // namespace shadelab
