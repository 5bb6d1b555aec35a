#include "core/render/compose.hpp"

#include "core/image/compare.hpp"
#include "core/image/label.hpp"
#include "core/render/toggled_shader.hpp"
#include "core/scene/layout.hpp"

#include <fmt/core.h>
#include <glm/common.hpp>

namespace shadelab {
namespace {

void throw_first_error(const Problems& problems) {
    const auto error = std::ranges::find(problems, Severity::error, &Problem::severity);
    if (error != problems.end()) throw InputError(*error);
}

Image draw(Renderer& renderer, const PreparedView& view, const DrawOptions& options, Problems& problems,
           Progress& progress) {
    Drawing drawing = renderer.draw(view, options, progress);
    merge(problems, drawing.warnings);
    return std::move(drawing.image);
}

/// Copies `region` of `from` so that the top left of `from` would land on `offset`.
void paste(const Image& from, Rect region, glm::ivec2 offset, Image& onto) {
    const glm::ivec2 end = glm::min(region.corner + region.size, onto.size - offset);
    for (int y = region.corner.y; y < end.y; ++y)
        for (int x = region.corner.x; x < end.x; ++x)
            onto.at(offset.x + x, offset.y + y) = from.at(x, y);
}

void label(Image& image, const std::string& text, Rect frame) {
    const int height = std::max(std::min(image.size.x / 70, frame.size.y / 14), 11);
    const int margin = height / 2;
    draw_label(image, text, frame.corner + margin, height, frame.size.x - 2 * margin);
}

Image compose_grid(const Scene& scene, std::span<const Cell> cells, std::span<const Image> pictures, glm::ivec2 size) {
    const glm::vec3 background = glm::round(glm::clamp(scene.background, 0.0F, 1.0F) * 255.0F);
    Image image(size, glm::u8vec4(background, 255));
    for (std::size_t i = 0; i < cells.size(); ++i) {
        paste(pictures[i], {{0, 0}, pictures[i].size}, cells[i].picture.corner, image);
        label(image, view_label(scene.views[cells[i].view]), cells[i].frame);
    }
    return image;
}

Image compose_wipe(const Scene& scene, std::span<const Cell> cells, std::span<const Image> pictures) {
    Image image = pictures[1];
    const auto divider = static_cast<int>(scene.compare.divider * static_cast<float>(image.size.x));
    const Rect left{{0, 0}, {divider, image.size.y}};
    paste(pictures[0], left, {0, 0}, image);
    paste(Image({1, image.size.y}, glm::u8vec4(230, 230, 230, 255)), {{0, 0}, {1, image.size.y}}, {divider, 0}, image);
    label(image, view_label(scene.views[cells[0].view]), left);
    label(image, view_label(scene.views[cells[1].view]), {{divider, 0}, {image.size.x - divider, image.size.y}});
    return image;
}

Image compose_difference(const Scene& scene, std::span<const Cell> cells, std::span<const Image> pictures) {
    Image image = heat_map(pictures[0], pictures[1], scene.compare.gain);
    const Difference difference = measure_difference(pictures[0], pictures[1]);
    label(image,
          fmt::format("{} against {}", view_label(scene.views[cells[0].view]), view_label(scene.views[cells[1].view])),
          cells[0].frame);

    const int bar = std::max(image.size.y / 60, 1);
    const int width = std::max(image.size.x / 3, 1);
    Image legend({width, bar});
    for (int x = 0; x < width; ++x)
        for (int y = 0; y < bar; ++y)
            legend.at(x, y) = heat_color(static_cast<float>(x) / static_cast<float>(width));
    paste(legend, {{0, 0}, legend.size}, {bar, std::max(image.size.y - 2 * bar, 0)}, image);
    const int caption = std::max(image.size.x / 28, 28);
    label(image,
          fmt::format("0 to {:.3g}    RMSE {:.4f}    max {:.3f}", 1 / scene.compare.gain, difference.rmse,
                      difference.max),
          {{0, std::max(image.size.y - 2 * bar - caption, 0)}, image.size});
    return image;
}

} // namespace

std::vector<PreparedView> prepare_views(Renderer& renderer, const Scene& scene, std::optional<std::size_t> only,
                                        Problems& problems, Progress& progress, std::span<const PreparedView> before) {
    std::vector<PreparedView> views;
    for (std::size_t i = 0; i < scene.views.size(); ++i) {
        if (only && i != *only) continue;
        views.push_back(renderer.loader().prepare(
            scene, i, progress, {.pictures = views.size() < before.size() ? before[views.size()].pictures : nullptr}));
        merge(problems, views.back().problems);
    }
    return views;
}

Image render_view(Renderer& renderer, const Scene& scene, std::size_t view, const DrawOptions& options,
                  Problems& problems, Progress& progress, std::span<const PreparedView> before) {
    const std::vector<PreparedView> views = prepare_views(
        renderer, renderer.loader().framed_for(scene, options.size, false, progress), view, problems, progress, before);
    throw_first_error(problems);
    return draw(renderer, views.at(0), options, problems, progress);
}

Image render_layout(Renderer& renderer, const Scene& scene, const DrawOptions& options, Problems& problems,
                    Progress& progress, std::span<const PreparedView> before) {
    // The renderer sees only the cells, which may each be small enough.
    if (std::max(options.size.x, options.size.y) > max_image_side)
        throw InputError("", fmt::format("a picture of {}x{} is past the limit of {} pixels a side", options.size.x,
                                         options.size.y, max_image_side));
    const std::vector<PreparedView> views =
        prepare_views(renderer, renderer.loader().framed_for(scene, options.size, true, progress), std::nullopt,
                      problems, progress, before);
    throw_first_error(problems);
    const std::vector<Cell> cells = lay_out(scene, options.size);
    std::vector<Image> pictures(cells.size());
    for (std::size_t i = 0; i < cells.size(); ++i)
        pictures[i] = draw(renderer, views[cells[i].view], {cells[i].picture.size, options.samples, options.mouse},
                           problems, progress);

    if (cells.size() == 1) return std::move(pictures[0]);
    Scene labelled = scene;
    for (std::size_t i = 0; i < views.size(); ++i)
        labelled.views[i].label = label_as_drawn(scene.views[i], *views[i].shader->report);
    if (scene.layout == Layout::wipe) return compose_wipe(labelled, cells, pictures);
    if (scene.layout == Layout::difference) return compose_difference(labelled, cells, pictures);
    return compose_grid(labelled, cells, pictures, options.size);
}

} // namespace shadelab
