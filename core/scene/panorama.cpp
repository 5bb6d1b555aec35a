#include "core/scene/panorama.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/gtc/color_space.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>
#include <utility>

namespace shadelab {
namespace {

constexpr float pi = std::numbers::pi_v<float>;

/// A face's outward axis, and the ways that its rows and its columns run.
struct FaceAxes {
    glm::vec3 out, right, down;
};

constexpr std::array<FaceAxes, 6> face_axes{{{{1, 0, 0}, {0, 0, -1}, {0, -1, 0}},
                                             {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
                                             {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}},
                                             {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
                                             {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}},
                                             {{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}}}};

FloatImage radiance_of(FloatImage image, bool /*srgb*/) {
    constexpr float brightest = 1e18F; // Sums of such values still fit a float.
    for (glm::vec4& pixel : image.pixels)
        for (float* value : {&pixel.r, &pixel.g, &pixel.b})
            *value = *value > 0 && *value < brightest ? *value : 0;
    return image;
}

template <class Pixel>
FloatImage radiance_of(const Raster<Pixel>& image, bool srgb) {
    std::vector<float> decoded(std::size_t{1} << (8 * sizeof(Pixel) / 4));
    for (std::size_t i = 0; i < decoded.size(); ++i) {
        const glm::vec3 value(static_cast<float>(i) / static_cast<float>(decoded.size() - 1));
        decoded[i] = (srgb ? glm::convertSRGBToLinear(value) : value).x;
    }
    FloatImage radiance(image.size);
    std::ranges::transform(image.pixels, radiance.pixels.begin(), [&](Pixel pixel) {
        return glm::vec4(decoded[pixel.r], decoded[pixel.g], decoded[pixel.b], 1);
    });
    return radiance;
}

glm::vec4 bilinear(const FloatImage& image, glm::vec2 place, bool wraps) {
    const glm::vec2 point = place * glm::vec2(image.size) - 0.5F;
    const glm::ivec2 low(glm::floor(point));
    const glm::vec2 share = point - glm::vec2(low);
    const auto at = [&](int x, int y) {
        return image.at(wraps ? (x + image.size.x) % image.size.x : std::clamp(x, 0, image.size.x - 1),
                        std::clamp(y, 0, image.size.y - 1));
    };
    return glm::mix(glm::mix(at(low.x, low.y), at(low.x + 1, low.y), share.x),
                    glm::mix(at(low.x, low.y + 1), at(low.x + 1, low.y + 1), share.x), share.y);
}

glm::vec2 centre_of(int x, int y, glm::ivec2 size) {
    return (glm::vec2(x, y) + 0.5F) / glm::vec2(size);
}

FloatImage from_faces(std::span<const FloatImage> faces, int width) {
    FloatImage panorama({width, width / 2});
    for (int y = 0; y < panorama.size.y; ++y)
        for (int x = 0; x < width; ++x) {
            const glm::vec3 way = panorama_direction(centre_of(x, y, panorama.size));
            const glm::vec3 reach = glm::abs(way);
            const int axis = reach.x >= std::max(reach.y, reach.z) ? 0 : reach.y >= reach.z ? 1 : 2;
            const std::size_t face = 2 * axis + (way[axis] < 0 ? 1 : 0);
            const glm::vec2 across(glm::dot(way, face_axes[face].right), glm::dot(way, face_axes[face].down));
            panorama.at(x, y) = bilinear(faces[face], 0.5F + 0.5F * across / reach[axis], false);
        }
    return panorama;
}

/// The share that one of the old cells has in a new one.
struct Overlap {
    int from, to;
    float share;
};

/// `measure` gives how much of the whole lies before a place from 0 to 1.
std::vector<Overlap> overlaps(int old_cells, int new_cells, double (*measure)(double)) {
    std::vector<Overlap> list;
    for (int to = 0; to < new_cells; ++to) {
        const double start = static_cast<double>(to) / new_cells;
        const double end = static_cast<double>(to + 1) / new_cells;
        for (int from = to * old_cells / new_cells; from * new_cells < (to + 1) * old_cells; ++from) {
            const double shared = measure(std::min(end, static_cast<double>(from + 1) / old_cells)) -
                                  measure(std::max(start, static_cast<double>(from) / old_cells));
            list.push_back({from, to, static_cast<float>(shared / (measure(end) - measure(start)))});
        }
    }
    return list;
}

int width_for(int pixels) {
    return std::clamp(static_cast<int>(std::bit_ceil(static_cast<unsigned>(pixels))), min_panorama_width,
                      max_panorama_width);
}

} // namespace

glm::vec3 panorama_direction(glm::vec2 place) {
    const float turn = 2 * pi * (place.x - 0.5F);
    const float tilt = pi * place.y;
    return {std::sin(tilt) * std::sin(turn), std::cos(tilt), -std::sin(tilt) * std::cos(turn)};
}

glm::vec2 panorama_place(glm::vec3 direction) {
    return {0.5F + std::atan2(direction.x, -direction.z) / (2 * pi),
            std::acos(std::clamp(direction.y, -1.0F, 1.0F)) / pi};
}

float pixel_solid_angle(glm::ivec2 size, int row) {
    const float step = pi / static_cast<float>(size.y);
    return 4 * pi / static_cast<float>(size.x) * std::sin(step * (static_cast<float>(row) + 0.5F)) * std::sin(step / 2);
}

FloatImage resized_panorama(const FloatImage& panorama, int width) {
    FloatImage resized({width, width / 2});
    const std::vector<Overlap> columns = overlaps(panorama.size.x, width, [](double u) { return u; });
    const auto above = [](double v) { return -std::cos(std::numbers::pi * v); };
    for (const Overlap& row : overlaps(panorama.size.y, resized.size.y, above)) {
        const glm::vec4* const from = &panorama.at(0, row.from);
        glm::vec4* const to = &resized.at(0, row.to);
        for (const Overlap& column : columns)
            to[column.to] += row.share * column.share * from[column.from];
    }
    return resized;
}

FloatImage make_panorama(std::span<const TextureImage* const> images, bool srgb) {
    std::vector<FloatImage> radiances;
    for (const TextureImage* image : images)
        radiances.push_back(std::visit([&](const auto& raster) { return radiance_of(raster, srgb); }, *image));
    const glm::ivec2 size = radiances.front().size;
    if (radiances.size() == face_axes.size()) return from_faces(radiances, width_for(4 * size.x));
    const int width = width_for(size.x);
    return size == glm::ivec2(width, width / 2) ? std::move(radiances.front())
                                                : resized_panorama(radiances.front(), width);
}

glm::vec3 cube_direction(int face, glm::vec2 place) {
    const FaceAxes& axes = face_axes.at(face);
    return glm::normalize(axes.out + (2 * place.x - 1) * axes.right + (2 * place.y - 1) * axes.down);
}

FloatImage cube_face(const FloatImage& panorama, int face, int side, float degrees, float power) {
    FloatImage image({side, side});
    for (int y = 0; y < side; ++y)
        for (int x = 0; x < side; ++x) {
            glm::vec2 place = panorama_place(cube_direction(face, centre_of(x, y, image.size)));
            place.x = glm::fract(place.x + degrees / 360);
            image.at(x, y) = {power * glm::vec3(bilinear(panorama, place, true)), 1};
        }
    return image;
}

} // namespace shadelab
