#include "app/panels/gallery.hpp"

#include "core/render/compose.hpp"
#include "core/scene/open.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

/// "3. Falloff" for "03-falloff".
std::string numbered_title(const std::string& name, const Scene& scene) {
    const int number = std::atoi(name.c_str());
    return number > 0 ? fmt::format("{}. {}", number, scene.title) : scene.title;
}

} // namespace

void Gallery::load_cards() {
    if (!cards_.empty()) return;
    Problems none;
    for (const std::string& name : builtin_presets())
        cards_.push_back({name, load_preset(name, none)});
}

std::vector<std::pair<std::string, std::string>> Gallery::titles() {
    load_cards();
    std::vector<std::pair<std::string, std::string>> titles(cards_.size());
    std::ranges::transform(cards_, titles.begin(), [](const Card& card) {
        return std::pair(card.name, numbered_title(card.name, card.scene));
    });
    return titles;
}

void Gallery::draw_next_thumbnail(glm::ivec2 size, RenderThread& thread) {
    const auto first_without = [&] {
        return std::ranges::find_if(cards_, [](const Card& card) { return !card.thumbnail; });
    };
    if (drawing_.valid()) {
        if (drawing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
        std::vector<Part>& parts = first_without()->thumbnail.emplace();
        try {
            parts = drawing_.get();
        } catch (const InputError&) { // The driver was reset, which the window has reported.
        }
    }
    if (first_without() == cards_.end()) return;
    drawing_ = thread.run([scene = first_without()->scene, size](Renderer& renderer) {
        std::vector<Part> parts;
        Problems problems;
        Progress progress;
        Scene grid = scene;
        grid.layout = Layout::grid;
        try {
            for (const Cell& cell : lay_out(grid, size))
                parts.push_back({cell.picture,
                                 std::make_shared<const Image>(
                                     render_view(renderer, grid, cell.view, {cell.picture.size}, problems, progress))});
        } catch (const InputError&) { // Opening the lesson shows why this driver cannot draw it.
        }
        return parts;
    });
}

std::optional<std::string> Gallery::draw(Box box, const std::string& current, RenderThread& thread,
                                         Pictures& pictures) {
    load_cards();
    const glm::vec2 size(scaled(212), scaled(92));
    draw_next_thumbnail(size, thread);

    const Pane pane("cards", box, Pane::Kind::panel);
    const float margin = scaled(4);
    const glm::vec2 card_size = size + glm::vec2(2 * margin, 3 * margin + ImGui::GetTextLineHeight());
    const auto columns = std::max(static_cast<std::size_t>(ImGui::GetContentRegionAvail().x / card_size.x), 1UL);
    std::optional<std::string> clicked;
    for (std::size_t i = 0; i < cards_.size(); ++i) {
        const Card& card = cards_[i];
        if (i % columns != 0) ImGui::SameLine(0, 0);
        const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
        if (ImGui::InvisibleButton(card.name.c_str(), im(card_size))) clicked = card.name;
        name_item(card.name);
        tooltip(card.scene.notes);

        ImDrawList& list = *ImGui::GetWindowDrawList();
        if (ImGui::IsItemHovered() || card.name == current)
            list.AddRectFilled(im(corner), im(corner + card_size),
                               card.name == current ? palette::accent_surface : palette::control_hovered, scaled(5));
        const glm::vec2 at = corner + margin;
        const glm::vec3 background = card.scene.background;
        list.AddRectFilled(im(at), im(at + size),
                           ImGui::ColorConvertFloat4ToU32({background.r, background.g, background.b, 1}));
        for (const Part& part : card.thumbnail.value_or(std::vector<Part>()))
            pictures.draw(part.image,
                          {at + glm::vec2(part.place.corner), at + glm::vec2(part.place.corner + part.place.size)});
        draw_text(at + glm::vec2(0, size.y + margin), palette::text,
                  fit_text(numbered_title(card.name, card.scene), size.x));
    }
    return clicked;
}

} // namespace shadelab
