#include "core/image/noise.hpp"

#include <glm/common.hpp>

#include <cstdint>

namespace shadelab {
namespace {

/// A point's cell of the integer lattice, and its eased place in that cell.
struct LatticePlace {
    glm::ivec3 cell;
    glm::vec3 weight;
};

LatticePlace locate(glm::vec3 point) {
    const glm::ivec3 cell = glm::ivec3(point + 4096.0F) - 4096; // Rounds down, and quicker than floor.
    const glm::vec3 t = point - glm::vec3(cell);
    return {cell, t * t * (3.0F - 2.0F * t)};
}

/// Blends the four random values round a place at depth `z`. Their coordinates are taken modulo `mask` + 1.
float layer_noise(const LatticePlace& place, int z, int mask) {
    const auto at = [&](int x, int y) { return random_at({(place.cell.x + x) & mask, (place.cell.y + y) & mask, z}); };
    return glm::mix(glm::mix(at(0, 0), at(1, 0), place.weight.x), glm::mix(at(0, 1), at(1, 1), place.weight.x),
                    place.weight.y);
}

template <class Octave>
float sum_octaves(int octaves, Octave next_octave) {
    float sum = 0;
    float total = 0;
    float amplitude = 1;
    for (int octave = 0; octave < octaves; ++octave) {
        sum += amplitude * next_octave(octave);
        total += amplitude;
        amplitude *= 0.55F;
    }
    return sum / total;
}

} // namespace

float random_at(glm::ivec3 cell) {
    const glm::uvec3 spread = glm::uvec3(cell) * glm::uvec3(0x9E3779B1U, 0x85EBCA77U, 0xC2B2AE3DU);
    std::uint32_t bits = spread.x + spread.y + spread.z + 0x27D4EB2FU;
    bits = (bits ^ bits >> 15U) * 0x2C1B3C6DU;
    bits = (bits ^ bits >> 13U) * 0x297A2D39U;
    return static_cast<float>(bits >> 8U) / (1U << 24U);
}

float fractal_noise(glm::vec3 point, int octaves) {
    return sum_octaves(octaves, [&](int /*octave*/) {
        // Doubling with a turn keeps the octaves' lattices from lining up.
        const glm::vec3 p = point;
        point =
            glm::vec3(2 * p.x + 2 * p.y - p.z, 2 * p.y + 2 * p.z - p.x, 2 * p.z + 2 * p.x - p.y) * (2 / 3.0F) + 0.37F;
        const LatticePlace place = locate(p);
        return glm::mix(layer_noise(place, place.cell.z, -1), layer_noise(place, place.cell.z + 1, -1), place.weight.z);
    });
}

float tiling_noise(glm::vec2 uv, int cells, int octaves) {
    return sum_octaves(octaves, [&](int octave) {
        const int period = cells << octave;
        const glm::vec2 shift(random_at({octave, 1, 0}), random_at({octave, 2, 0}));
        return layer_noise(locate({uv * static_cast<float>(period) + shift, 0}), period, period - 1);
    });
}

float tiling_noise(glm::vec3 point, int cells) {
    const LatticePlace place = locate(point * static_cast<float>(cells));
    // The offset in depth gives each number of cells its own values.
    const auto layer = [&](int z) { return layer_noise(place, cells + (z & (cells - 1)), cells - 1); };
    return glm::mix(layer(place.cell.z), layer(place.cell.z + 1), place.weight.z);
}

} // namespace shadelab
