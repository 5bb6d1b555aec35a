#pragma once

#include "core/mesh/polygons.hpp"

#include <bit>
#include <cstdint>
#include <vector>

namespace shadelab {

[[nodiscard]] inline std::uint64_t hash_of(glm::dvec3 position) {
    std::uint64_t mixed = 0;
    for (int axis = 0; axis < 3; ++axis) {
        mixed ^= std::bit_cast<std::uint64_t>(position[axis] + 0.0); // The sum turns -0 into 0.
        mixed = (mixed ^ mixed >> 32U) * 0x9E3779B97F4A7C15U;
    }
    return mixed ^ mixed >> 32U;
}

/// Finds the equal ones in a list of positions, which may grow meanwhile.
class PositionSet {
public:
    PositionSet(const std::vector<glm::dvec3>& positions, std::size_t expected);

    /// The first index that was asked about whose position equals this one's.
    [[nodiscard]] std::uint32_t first_like(std::uint32_t index);

    /// Says which position will be asked about soon. Waiting for memory is most of a search's time.
    void expect([[maybe_unused]] glm::dvec3 position) const {
#ifdef __GNUC__
        __builtin_prefetch(&slots_[static_cast<std::uint32_t>(hash_of(position)) & (slots_.size() - 1)]);
        __asm__ volatile(""); // Else GCC takes the call for one with no effect, and drops it.
#endif
    }

private:
    /// With the hash at hand, a search need not fetch the positions that it passes over.
    struct Slot {
        std::uint32_t hash = 0, index = no_index;
    };

    void make_room(std::size_t count);

    const std::vector<glm::dvec3>& positions_;
    std::vector<Slot> slots_;
    std::size_t count_ = 0;
};

} // namespace shadelab
