#include "app/ui/picture.hpp"

#include "core/image/compare.hpp"

#include <algorithm>
#include <utility>

namespace shadelab {

Pictures::Entry& Pictures::entry_for(const std::shared_ptr<const Image>& image, Box place) {
    auto entry = std::ranges::find(entries_, image, &Entry::image);
    if (entry == entries_.end())
        entry = std::ranges::find_if(entries_, [&](const Entry& other) {
            return other.is_abandoned() && other.place.min == place.min && other.place.max == place.max;
        });
    return entry == entries_.end() ? entries_.emplace_back() : *entry;
}

void Pictures::draw(const std::shared_ptr<const Image>& image, Box place, Box crop) {
    if (!image) return;
    const bool whole = crop.size() == glm::vec2(1);
    const bool unscaled = whole && glm::vec2(image->size) == place.size();
    const Filter filter = whole && !unscaled ? Filter::linear : Filter::nearest;
    Entry& entry = entry_for(image, place);
    if (entry.image != image || entry.filter != filter) {
        entry.picture.show(*image, filter);
        entry.image = image;
        entry.filter = filter;
        entry.is_fresh = true;
    }
    entry.place = place;
    if (entry.is_fresh) repaint(im(place.min), im(place.max));
    ImGui::GetWindowDrawList()->AddImage(texture_id(entry.picture.name()), im(place.min), im(place.max), im(crop.min),
                                         im(crop.max));
}

void Pictures::draw_opaque(const std::shared_ptr<const Image>& image, Box place, Box crop) {
    if (!image || crop.size() != glm::vec2(1) || glm::vec2(image->size) != place.size() ||
        glm::floor(place.min) != place.min)
        return draw(image, place, crop);
    const glm::ivec2 corner = place.min;
    const auto last = std::ranges::find_if(last_copies_, [&](const Copy& copy) {
        return copy.pixels.corner == corner && copy.image->size == image->size;
    });
    Rect changed{{0, 0}, image->size};
    // Of a view's next picture, mostly the mesh is new.
    if (last != last_copies_.end()) changed = last->image == image ? Rect() : differing_region(*last->image, *image);
    repaint(im(glm::vec2(corner + changed.corner)), im(glm::vec2(corner + changed.corner + changed.size)));
    copies_.push_back({image, {image.get(), corner}});
    add_pixel_copy(copies_.back().pixels);
}

void Pictures::release_unused() {
    last_copies_ = std::exchange(copies_, {});
    std::erase_if(entries_, [](const Entry& entry) { return entry.is_abandoned(); });
    for (Entry& entry : entries_)
        entry.is_fresh = false;
}

} // namespace shadelab
