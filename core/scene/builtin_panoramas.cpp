#include "core/scene/panorama.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <array>
#include <cmath>

namespace shadelab {
namespace {

/// A glowing rectangle that faces the origin from distance 1.
struct SoftBox {
    SoftBox(glm::vec3 toward, glm::vec2 half, glm::vec3 light)
        : centre(glm::normalize(toward)), right(glm::normalize(glm::cross(centre, {0, 1, 0}))),
          up(glm::cross(right, centre)), half_size(half), radiance(light) {}

    [[nodiscard]] glm::vec3 seen_along(glm::vec3 way) const {
        const float depth = glm::dot(way, centre);
        if (depth < 0.5F) return glm::vec3(0);
        const glm::vec2 place = glm::abs(glm::vec2(glm::dot(way, right), glm::dot(way, up))) / depth;
        const glm::vec2 inside = glm::smoothstep(0.0F, 0.05F, half_size - place);
        return radiance * inside.x * inside.y;
    }

    glm::vec3 centre, right, up;
    glm::vec2 half_size;
    glm::vec3 radiance;
};

/// A grey room with a key light, a fill light, a rim light and a ceiling panel. All hang above the horizon, and so out
/// of sight of a camera that looks down on a model.
glm::vec3 studio(glm::vec3 way) {
    static const std::array boxes{SoftBox({-0.5F, 0.75F, 0.65F}, {0.42F, 0.32F}, {5.2F, 5, 4.6F}),
                                  SoftBox({1, 0.42F, 0.35F}, {0.26F, 0.34F}, {2.6F, 2.8F, 3.1F}),
                                  SoftBox({0.35F, 0.75F, -1}, {0.6F, 0.14F}, glm::vec3(4.5F)),
                                  SoftBox({-1, 0.5F, -0.3F}, {0.12F, 0.34F}, glm::vec3(3)),
                                  SoftBox({0.1F, 1, -0.05F}, {0.3F, 0.3F}, glm::vec3(1.6F))};
    const float walls = glm::mix(0.13F, 0.3F, glm::smoothstep(-0.05F, 0.7F, way.y));
    const float ground = glm::mix(0.13F, 0.24F, glm::smoothstep(0.0F, 0.8F, -way.y));
    glm::vec3 radiance = (way.y > 0 ? walls : ground) * glm::vec3(0.96F, 1, 1.08F);
    if (way.y > 0)
        for (const SoftBox& box : boxes)
            radiance += box.seen_along(way);
    return radiance;
}

/// A clear day with a sun, over hills and a chequered plain that shows how sharp a reflection is.
glm::vec3 sky(glm::vec3 way) {
    constexpr glm::vec3 haze{0.72F, 0.8F, 0.9F};
    if (way.y < 0) {
        const glm::vec2 spot = glm::vec2(way.x, way.z) / -way.y;
        const float sharpness = 30 * way.y * way.y; // Far tiles melt together, or they would flicker.
        const float tile = glm::clamp(std::sin(2.5F * spot.x) * std::sin(2.5F * spot.y) * sharpness, -1.0F, 1.0F);
        const glm::vec3 ground = glm::vec3(0.2F, 0.17F, 0.12F) * (1 + 0.45F * tile);
        return glm::mix(0.4F * haze, ground, glm::smoothstep(0.0F, 0.2F, -way.y));
    }
    const float turn = std::atan2(way.x, way.z);
    const float ridge =
        0.05F + 0.03F * std::sin(3 * turn) + 0.015F * std::sin(7 * turn + 1) + 0.006F * std::sin(17 * turn);
    const float from_sun = glm::distance(way, glm::normalize(glm::vec3(-0.55F, 0.6F, 0.58F)));
    const float sun = 220 * glm::smoothstep(0.0F, 0.02F, 0.06F - from_sun) + 1.5F * std::exp(-7 * from_sun);
    const glm::vec3 air =
        glm::mix(haze, glm::vec3(0.13F, 0.3F, 0.75F), std::sqrt(way.y)) + sun * glm::vec3(1, 0.92F, 0.78F);
    return glm::mix(glm::vec3(0.17F, 0.23F, 0.3F), air, glm::smoothstep(-0.004F, 0.004F, way.y - ridge));
}

FloatImage painted(int width, glm::vec3 (*radiance)(glm::vec3)) {
    FloatImage panorama({width, width / 2});
    const glm::vec2 size(panorama.size);
    std::vector<glm::vec3> horizon;
    horizon.reserve(width);
    for (int x = 0; x < width; ++x)
        horizon.push_back(panorama_direction({(static_cast<float>(x) + 0.5F) / size.x, 0.5F}));
    for (int y = 0; y < panorama.size.y; ++y) {
        const glm::vec3 ahead = panorama_direction({0.5F, (static_cast<float>(y) + 0.5F) / size.y});
        for (int x = 0; x < width; ++x)
            panorama.at(x, y) = {radiance({-ahead.z * horizon[x].x, ahead.y, -ahead.z * horizon[x].z}), 1};
    }
    return panorama;
}

} // namespace

FloatImage builtin_panorama(std::string_view name) {
    if (name == "studio") return painted(512, studio);
    if (name == "sky") return painted(1024, sky);
    return FloatImage({min_panorama_width, min_panorama_width / 2}, glm::vec4(1));
}

} // namespace shadelab
