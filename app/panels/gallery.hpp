#pragma once

#include "app/live/render_thread.hpp"
#include "app/ui/dialogs.hpp"
#include "app/ui/picture.hpp"

namespace shadelab {

enum class Shelf { lessons, exercises };

/// The built-in presets with their thumbnails, which are drawn one by one while the gallery is in sight.
class Gallery {
public:
    /// `solved` names the exercises that get a tick. It must outlive the gallery.
    explicit Gallery(const std::set<std::string>& solved) : solved_(solved) {}

    void turn_to(Shelf shelf) { shelf_ = shelf; }

    /// Returns the preset that was clicked.
    [[nodiscard]] std::optional<std::string> draw(Box box, const std::string& current, RenderThread& thread,
                                                  Pictures& pictures);

    /// Each lesson's name, and its title with its number.
    [[nodiscard]] std::vector<std::pair<std::string, std::string>> titles();

private:
    struct Part {
        Rect place;
        std::shared_ptr<const Image> image;
    };
    struct Card {
        std::string name;
        Shelf shelf = Shelf::lessons;
        Scene scene; ///< An exercise shows its solution.
        std::optional<std::vector<Part>> thumbnail;
    };

    void load_cards();
    void draw_shelf_choice(Box& box);
    void draw_next_thumbnail(glm::ivec2 size, RenderThread& thread);

    const std::set<std::string>& solved_;
    Shelf shelf_ = Shelf::lessons;
    std::vector<Card> cards_;
    Card* being_drawn_ = nullptr;
    std::future<std::vector<Part>> drawing_;
};

} // namespace shadelab
