#include "app/panels/gallery.hpp"

#include "app/panels/views.hpp"
#include "core/exercise/exercise.hpp"
#include "core/render/compose.hpp"
#include "core/scene/open.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

/// "3. Falloff" for "03-falloff" or "exercise-03-falloff".
std::string numbered_title(const std::string& name, const Scene& scene) {
    const int number = std::atoi(name.c_str() + (scene.exercise ? name.find('-') + 1 : 0));
    return number > 0 ? fmt::format("{}. {}", number, scene.title) : scene.title;
}

} // namespace

void Gallery::load_cards() {
    if (!cards_.empty()) return;
    Problems none;
    for (const std::string& name : builtin_presets()) {
        Card& card = cards_.emplace_back(Card{.name = name, .scene = load_preset(name, none)});
        if (!card.scene.exercise) continue;
        card.shelf = Shelf::exercises;
        card.scene = solved(card.scene);
        card.scene.notes = brief_of(card.scene.notes).task;
    }
}

std::vector<std::pair<std::string, std::string>> Gallery::titles() {
    load_cards();
    std::vector<std::pair<std::string, std::string>> titles;
    for (const Card& card : cards_)
        if (card.shelf == Shelf::lessons) titles.emplace_back(card.name, numbered_title(card.name, card.scene));
    return titles;
}

void Gallery::draw_shelf_choice(Box& box) {
    const auto is_solved = [&](const Card& card) { return solved_.contains(card.name); };
    const std::string exercises = fmt::format("Exercises: {} of {} solved", std::ranges::count_if(cards_, is_solved),
                                              std::ranges::count(cards_, Shelf::exercises, &Card::shelf));
    ImGui::SetCursorScreenPos(im(cut_start(box, Axis::y, ImGui::GetFrameHeightWithSpacing()).min));
    const auto clicked = segments(
        std::array<std::string_view, 2>{"Lessons", exercises}, static_cast<std::size_t>(shelf_),
        std::array<std::string_view, 2>{"Shows the scenes that explain.", "Shows the tasks that mark themselves."},
        scaled(300));
    if (clicked) shelf_ = static_cast<Shelf>(*clicked);
}

void Gallery::draw_next_thumbnail(glm::ivec2 size, RenderThread& thread) {
    if (drawing_.valid()) {
        if (drawing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
        std::vector<Part>& parts = being_drawn_->thumbnail.emplace();
        try {
            parts = drawing_.get();
        } catch (const InputError&) { // The driver was reset, which the window has reported.
        }
    }
    const auto next =
        std::ranges::find_if(cards_, [&](const Card& card) { return card.shelf == shelf_ && !card.thumbnail; });
    if (next == cards_.end()) return;
    being_drawn_ = &*next;
    drawing_ = thread.run([scene = next->scene, size](Renderer& renderer) {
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
    draw_shelf_choice(box);
    draw_next_thumbnail(size, thread);

    const Pane pane("cards", box, Pane::Kind::panel);
    const float margin = scaled(4);
    const glm::vec2 card_size = size + glm::vec2(2 * margin, 3 * margin + ImGui::GetTextLineHeight());
    const auto columns =
        std::max(static_cast<std::size_t>(ImGui::GetContentRegionAvail().x / card_size.x), std::size_t{1});
    std::optional<std::string> clicked;
    std::size_t shown = 0;
    for (const Card& card : cards_) {
        if (card.shelf != shelf_) continue;
        if (shown++ % columns != 0) ImGui::SameLine(0, 0);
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
        if (!solved_.contains(card.name)) continue;
        const Box tick = draw_caption(at + glm::vec2(size.x - margin, margin), {1, 0}, "✓", palette::string);
        name_region(card.name + " solved", im(tick.min), im(tick.max));
    }
    return clicked;
}

} // namespace shadelab
