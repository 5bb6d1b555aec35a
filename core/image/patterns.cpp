#include "core/image/patterns.hpp"

#include "core/base/parallel.hpp"
#include "core/image/label.hpp"
#include "core/image/noise.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <array>
#include <atomic>
#include <numbers>
#include <string>

namespace shadelab {
namespace {

using glm::mix;
using glm::smoothstep;
using glm::vec2;
using glm::vec3;

/// Evaluates a colour at each pixel's centre, with UV (0, 0) at the bottom left.
Image paint(glm::ivec2 size, vec3 (*color_at)(vec2 uv)) {
    Image image(size);
    std::atomic<int> next_row = 0;
    run_on_cores(size.y / 64, [&] {
        for (int y = next_row++; y < size.y; y = next_row++) {
            for (int x = 0; x < size.x; ++x) {
                const vec3 color = color_at((vec2(x, size.y - 1 - y) + 0.5F) / vec2(size));
                image.at(x, y) = {glm::clamp(color, 0.0F, 1.0F) * 255.0F + 0.5F, 255};
            }
        }
    });
    return image;
}

// Test charts

constexpr int chart_cells = 8;

bool is_dark_cell(vec2 uv) {
    const glm::ivec2 cell(uv * float{chart_cells});
    return (cell.x + cell.y) % 2 == 0;
}

vec3 checker(vec2 uv) {
    return vec3(is_dark_cell(uv) ? 0.25F : 0.95F);
}

/// Red rises with u and green with v.
vec3 uv_colors(vec2 uv) {
    const vec2 cell = glm::floor(uv * float{chart_cells});
    const vec2 off_centre = glm::abs(uv * float{chart_cells} - cell - 0.5F);
    if (std::max(off_centre.x, off_centre.y) > 0.48F) return vec3(0.95F);
    const vec2 ramp = cell / float{chart_cells - 1};
    return vec3(0.15F + 0.8F * ramp, 0.8F - 0.3F * (ramp.x + ramp.y)) * (is_dark_cell(uv) ? 0.82F : 1.0F);
}

/// The cells are named as on a chessboard, so that a turned or mirrored map shows at once.
void name_cells(Image& image) {
    const int side = image.size.x / chart_cells;
    for (int row = 0; row < chart_cells; ++row) {
        for (int column = 0; column < chart_cells; ++column) {
            const std::string name{static_cast<char>('A' + column), static_cast<char>('0' + chart_cells - row)};
            draw_label(image, name, glm::ivec2(column, row) * side + glm::ivec2(side / 6, side / 4), side / 3, side);
        }
    }
}

// Bricks

constexpr int wall_side = 512;
constexpr vec2 bricks_per_wall(4, 8);

struct WallPoint {
    glm::ivec2 brick;
    float relief; ///< From 0 in the mortar to 1 on a brick's face.
    float grain;
};

WallPoint wall_at(vec2 uv) {
    uv = glm::fract(uv);
    vec2 place = uv * bricks_per_wall;
    if (static_cast<int>(place.y) % 2 == 1) place.x = glm::mod(place.x + 0.5F, bricks_per_wall.x);
    const vec2 to_joint = (0.5F - glm::abs(glm::fract(place) - 0.5F)) / bricks_per_wall;
    const float grain = tiling_noise(uv, 32, 4) - 0.5F;
    const vec2 bevel = smoothstep(0.004F, 0.015F, to_joint + 0.006F * grain);
    return {glm::ivec2(place), bevel.x * bevel.y, grain};
}

vec3 bricks(vec2 uv) {
    const WallPoint wall = wall_at(uv);
    const vec3 clay = mix(vec3(0.56F, 0.22F, 0.15F), vec3(0.78F, 0.40F, 0.25F), random_at({wall.brick, 7}));
    return mix(vec3(0.72F, 0.69F, 0.63F), clay, smoothstep(0.02F, 0.25F, wall.relief)) * (1 + 0.4F * wall.grain);
}

vec3 bricks_normal(vec2 uv) {
    const auto height = [](vec2 at) {
        const WallPoint wall = wall_at(at);
        return 0.008F * wall.relief + 0.005F * wall.grain;
    };
    constexpr float step = 1.0F / wall_side;
    const vec2 rise(height(uv + vec2(step, 0)) - height(uv - vec2(step, 0)),
                    height(uv + vec2(0, step)) - height(uv - vec2(0, step)));
    return glm::normalize(vec3(-rise, 2 * step)) * 0.5F + 0.5F;
}

// The planet. Its noise is sampled on the sphere, so the map has no seam and no pinch at the poles.

struct Terrain {
    vec3 direction;
    float elevation; ///< 0 at the coast.
    float land, ice; ///< From 0 to 1.
};

Terrain terrain_at(vec2 uv) {
    const vec2 angles = (uv - 0.5F) * vec2(2, 1) * std::numbers::pi_v<float>;
    const vec3 direction(std::sin(angles.x) * std::cos(angles.y), std::sin(angles.y),
                         std::cos(angles.x) * std::cos(angles.y));
    const float elevation = fractal_noise(1.7F * direction + vec3(3.3F, 8.1F, 5.6F), 7) - 0.52F;
    const float cold = std::abs(direction.y) + 0.35F * elevation;
    return {direction, elevation, smoothstep(-0.002F, 0.002F, elevation), smoothstep(0.925F, 0.94F, cold)};
}

vec3 land_color(const Terrain& terrain) {
    const float latitude = std::abs(terrain.direction.y);
    const float dryness = fractal_noise(3.0F * terrain.direction + 20.0F, 5) - 0.35F * std::abs(latitude - 0.35F);
    vec3 color = mix(vec3(0.16F, 0.40F, 0.15F), vec3(0.40F, 0.52F, 0.22F), smoothstep(0.25F, 0.48F, dryness));
    color = mix(color, vec3(0.80F, 0.69F, 0.44F), smoothstep(0.46F, 0.58F, dryness));
    color = mix(color, vec3(0.47F, 0.40F, 0.32F), smoothstep(0.10F, 0.20F, terrain.elevation));
    return mix(color, vec3(0.9F), smoothstep(0.22F, 0.28F, terrain.elevation));
}

vec3 planet_day(vec2 uv) {
    const Terrain terrain = terrain_at(uv);
    vec3 color =
        mix(vec3(0.04F, 0.15F, 0.40F), vec3(0.10F, 0.40F, 0.62F), smoothstep(-0.07F, 0.02F, terrain.elevation));
    if (terrain.land > 0) color = mix(color, land_color(terrain), terrain.land);
    return mix(color, vec3(0.93F, 0.96F, 0.99F), terrain.ice);
}

vec3 planet_night(vec2 uv) {
    const Terrain terrain = terrain_at(uv);
    const vec3 ground = mix(vec3(0.01F, 0.02F, 0.06F), vec3(0.05F, 0.06F, 0.10F), std::max(terrain.land, terrain.ice));
    if (terrain.land < 1 || terrain.ice > 0) return ground;
    // People settle in some regions, and most of all on the coast.
    const float settled = smoothstep(0.35F, 0.65F, fractal_noise(7.0F * terrain.direction + 40.0F, 3)) *
                          (1 - 0.8F * smoothstep(0.0F, 0.15F, terrain.elevation));
    const float towns = smoothstep(0.62F, 0.82F, fractal_noise(75.0F * terrain.direction, 2) + 0.25F * settled - 0.1F);
    return ground + vec3(1.0F, 0.76F, 0.36F) * (towns + 0.12F * settled);
}

vec3 planet_water(vec2 uv) {
    const Terrain terrain = terrain_at(uv);
    return vec3((1 - terrain.land) * (1 - terrain.ice));
}

struct Pattern {
    std::string_view name;
    glm::ivec2 size;
    vec3 (*color_at)(vec2 uv);
    void (*finish)(Image&) = nullptr;
};

constexpr glm::ivec2 planet_size(1024, 512);

constexpr std::array patterns{
    Pattern{"white", {1, 1}, [](vec2) { return vec3(1); }},
    Pattern{"black", {1, 1}, [](vec2) { return vec3(0); }},
    Pattern{"flat-normal", {1, 1}, [](vec2) { return vec3(0.5F, 0.5F, 1); }},
    Pattern{"checker", {512, 512}, checker},
    Pattern{"uv-grid", {1024, 1024}, uv_colors, name_cells},
    Pattern{"bricks", {wall_side, wall_side}, bricks},
    Pattern{"bricks-normal", {wall_side, wall_side}, bricks_normal},
    Pattern{"planet-day", planet_size, planet_day},
    Pattern{"planet-night", planet_size, planet_night},
    Pattern{"planet-water", planet_size, planet_water},
    Pattern{"noise", {256, 256}, [](vec2 uv) { return vec3(1.6F * tiling_noise(uv, 8, 5) - 0.3F); }},
};

} // namespace

std::span<const std::string_view> pattern_names() {
    static constexpr auto names = [] {
        std::array<std::string_view, patterns.size()> list;
        std::ranges::transform(patterns, list.begin(), &Pattern::name);
        return list;
    }();
    return names;
}

std::optional<Image> make_pattern(std::string_view name) {
    const auto pattern = std::ranges::find(patterns, name, &Pattern::name);
    if (pattern == patterns.end()) return std::nullopt;
    Image image = paint(pattern->size, pattern->color_at);
    if (pattern->finish != nullptr) pattern->finish(image);
    return image;
}

} // namespace shadelab
