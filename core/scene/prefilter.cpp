#include "core/scene/prefilter.hpp"

#include "core/base/parallel.hpp"
#include "core/scene/panorama.hpp"

#include <glm/geometric.hpp>

#include <atomic>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <numeric>
#include <utility>

namespace shadelab {
namespace {

double luminance(const glm::vec4& color) {
    return 0.2126 * color.r + 0.7152 * color.g + 0.0722 * color.b;
}

/// Sobol's first two dimensions.
glm::dvec2 sobol(std::uint32_t index) {
    std::uint32_t x = 0, y = 0;
    for (std::uint32_t bit = 1U << 31U, direction = bit; index != 0; index >>= 1U, bit >>= 1U) {
        if ((index & 1U) != 0) {
            x ^= bit;
            y ^= direction;
        }
        direction ^= direction >> 1U;
    }
    return glm::dvec2(x, y) / 4294967296.0;
}

/// Where the running total of `weights` passes `share` of their sum: the cell, and how far through it.
std::pair<int, double> find_share(std::vector<double> weights, double share) {
    std::partial_sum(weights.begin(), weights.end(), weights.begin());
    const double wanted = share * weights.back();
    const auto cell = std::min(std::ranges::upper_bound(weights, wanted), weights.end() - 1);
    const double before = cell == weights.begin() ? 0 : cell[-1];
    return {static_cast<int>(cell - weights.begin()), *cell > before ? (wanted - before) / (*cell - before) : 0.5};
}

/// A pixel's weight depends only on the two rows and on how many columns lie between, so a whole row takes it at once.
/// `doubled` has each row twice in a line, so that no column need wrap round.
void blur_row(const FloatImage& doubled, float alpha2, int y, FloatImage& result) {
    const glm::ivec2 size = result.size;
    const auto direction = [&](int column, int row) {
        return panorama_direction((glm::vec2(column, row) + 0.5F) / glm::vec2(size));
    };
    const glm::vec3 normal = direction(0, y);
    float* const sums = &result.at(0, y).r;
    const int count = 4 * size.x;
    float total = 0;
    for (int row = 0; row < size.y; ++row)
        for (int apart = 0; apart <= size.x / 2; ++apart) {
            const float cosine = glm::dot(normal, direction(apart, row));
            if (cosine <= 0) break;
            const float d = 1 + (alpha2 - 1) * (1 + cosine) / 2;
            const bool has_twin = apart > 0 && apart < size.x / 2;
            const float weight = pixel_solid_angle(size, row) * cosine / (d * d) * (has_twin ? 1 : 0.5F);
            const float* const right = &doubled.at(apart, row).r;
            const float* const left = &doubled.at(size.x - apart, row).r;
            for (int i = 0; i < count; ++i)
                sums[i] += weight * (left[i] + right[i]);
            total += 2 * weight;
        }
    for (int i = 0; i < count; ++i)
        sums[i] /= total;
}

} // namespace

FloatImage blurred_panorama(const FloatImage& panorama, float roughness) {
    const glm::ivec2 size = panorama.size;
    FloatImage doubled({2 * size.x, size.y});
    for (int y = 0; y < size.y; ++y)
        for (const int x : {0, size.x})
            std::copy_n(&panorama.at(0, y), size.x, &doubled.at(x, y));
    FloatImage result(size);
    std::atomic<int> next = 0;
    run_on_cores(4, [&] {
        for (int y = next++; y < size.y; y = next++)
            blur_row(doubled, std::pow(roughness, 4.0F), y, result);
    });
    return result;
}

Prefiltered prefilter(FloatImage panorama) {
    constexpr int small_width = 128;
    Prefiltered maps;
    while (panorama.size.x > small_width) {
        FloatImage half = resized_panorama(panorama, panorama.size.x / 2);
        maps.levels.push_back(std::exchange(panorama, std::move(half)));
    }
    const FloatImage coarse = resized_panorama(panorama, small_width / 2);
    maps.irradiance = blurred_panorama(coarse, 1);
    maps.levels.push_back(blurred_panorama(panorama, 0.25F));
    maps.levels.push_back(blurred_panorama(coarse, 0.5F));
    maps.levels.push_back(resized_panorama(blurred_panorama(coarse, 0.75F), small_width / 4));
    maps.levels.push_back(resized_panorama(maps.irradiance, small_width / 8));
    const FloatImage halves = resized_panorama(coarse, 2);
    maps.mean_luminance = static_cast<float>(luminance(halves.pixels[0] + halves.pixels[1]) / 2);
    return maps;
}

FloatImage bright_places(const FloatImage& panorama, int count) {
    const glm::ivec2 size = panorama.size;
    const auto luminances = [&](int y) {
        std::vector<double> row(size.x);
        std::transform(&panorama.at(0, y), &panorama.at(0, y) + size.x, row.begin(), luminance);
        return row;
    };
    std::vector<double> rows(size.y);
    for (int y = 0; y < size.y; ++y) {
        const std::vector<double> row = luminances(y);
        rows[y] = pixel_solid_angle(size, y) * std::accumulate(row.begin(), row.end(), 0.0);
    }
    FloatImage places({count, 1});
    for (int i = 0; i < count; ++i) {
        const glm::dvec2 shares = sobol(i) + 0.5 / count;
        const auto [y, down] = find_share(rows, shares.y);
        const auto [x, across] = find_share(luminances(y), shares.x);
        // Clear of the pixel's edges, or rounding might read a dark neighbour.
        const glm::dvec2 inside = 0.05 + 0.9 * glm::dvec2(across, down);
        places.at(i, 0) = {(glm::dvec2(x, y) + inside) / glm::dvec2(size), 0, 1};
    }
    return places;
}

FloatImage brdf_table() {
    constexpr int side = 32, samples = 256;
    const auto integrate = [](float n_dot_v, float roughness) {
        const float alpha = roughness * roughness;
        const auto unhidden = [&](float cosine) { return cosine / (cosine * (1 - alpha / 2) + alpha / 2); };
        glm::vec2 sum(0);
        for (std::uint32_t i = 0; i < samples; ++i) {
            const glm::vec2 u(sobol(i) + 0.5 / samples);
            const float n_dot_h = std::sqrt((1 - u.x) / (1 + (alpha * alpha - 1) * u.x));
            const float sines = std::sqrt(std::max((1 - n_dot_h * n_dot_h) * (1 - n_dot_v * n_dot_v), 0.0F));
            const float v_dot_h = n_dot_h * n_dot_v + sines * std::cos(std::numbers::pi_v<float> * u.y);
            const float n_dot_l = 2 * v_dot_h * n_dot_h - n_dot_v;
            if (n_dot_l <= 0) continue;
            const float fresnel = std::pow(std::max(1 - v_dot_h, 0.0F), 5.0F);
            sum +=
                glm::vec2(1 - fresnel, fresnel) * unhidden(n_dot_l) * unhidden(n_dot_v) * v_dot_h / (n_dot_h * n_dot_v);
        }
        return sum / static_cast<float>(samples);
    };
    FloatImage table({side, side});
    for (int y = 0; y < side; ++y)
        for (int x = 0; x < side; ++x) {
            const glm::vec2 cell = (glm::vec2(x, y) + 0.5F) / static_cast<float>(side);
            table.at(x, y) = {integrate(cell.x, cell.y), 0, 1};
        }
    return table;
}

} // namespace shadelab
