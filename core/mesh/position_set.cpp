#include "core/mesh/position_set.hpp"

#include <cmath>
#include <utility>

namespace shadelab {

PositionSet::PositionSet(const std::vector<glm::dvec3>& positions, std::size_t expected) : positions_(positions) {
    make_room(expected);
}

std::uint32_t PositionSet::first_like(std::uint32_t index) {
    const glm::dvec3 position = positions_[index];
    if (std::isnan(position.x + position.y + position.z)) return index; // It equals nothing, and would clog a slot.
    const auto hash = static_cast<std::uint32_t>(hash_of(position));
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    for (; slots_[at].index != no_index; at = (at + 1) & mask)
        if (slots_[at].hash == hash && positions_[slots_[at].index] == position) return slots_[at].index;
    slots_[at] = {hash, index};
    if (++count_ * 4 >= slots_.size() * 3) make_room(slots_.size());
    return index;
}

void PositionSet::make_room(std::size_t count) {
    const std::vector<Slot> old = std::exchange(slots_, {});
    const std::size_t size = std::bit_ceil(count * 3 / 2 + 2);
    slots_.resize(size);
    for (const Slot& slot : old) {
        if (slot.index == no_index) continue;
        std::size_t at = slot.hash & (size - 1);
        while (slots_[at].index != no_index)
            at = (at + 1) & (size - 1);
        slots_[at] = slot;
    }
}

} // namespace shadelab
