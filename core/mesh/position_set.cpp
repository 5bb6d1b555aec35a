#include "core/mesh/position_set.hpp"

#include "core/mesh/polygons.hpp"
#include "core/os/memory.hpp"

#include <cmath>
#include <utility>

namespace shadelab {

PositionSet::PositionSet(const std::vector<glm::dvec3>& positions, std::size_t expected) : positions_(positions) {
    make_room(expected);
}

std::uint32_t PositionSet::first_like(std::uint32_t index) {
    const glm::dvec3 position = positions_[index];
    if (std::isnan(position.x + position.y + position.z)) return index; // It equals nothing, and would clog a slot.
    std::uint32_t& slot = slot_for(position);
    if (slot != no_index) return slot;
    slot = index;
    if (++count_ * 4 >= slots_.size() * 3) make_room(slots_.size());
    return index;
}

std::uint32_t& PositionSet::slot_for(glm::dvec3 position) {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = hash_of(position) & mask;
    while (slots_[slot] != no_index && positions_[slots_[slot]] != position)
        slot = (slot + 1) & mask;
    return slots_[slot];
}

void PositionSet::make_room(std::size_t count) {
    const std::vector<std::uint32_t> old = std::exchange(slots_, {});
    const std::size_t size = std::bit_ceil(count * 3 / 2 + 2);
    reserve_large(slots_, size);
    slots_.resize(size, no_index);
    for (const std::uint32_t index : old)
        if (index != no_index) slot_for(positions_[index]) = index;
}

} // namespace shadelab
