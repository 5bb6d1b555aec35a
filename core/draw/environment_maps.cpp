#include "core/draw/environment_maps.hpp"

#include "core/gl/light_map.hpp"
#include "core/glsl/tokens.hpp"
#include "core/scene/panorama.hpp"

#include <glad/gl.h>

#include <algorithm>

namespace shadelab {
namespace {

constexpr int largest_sky_side = 512, prefiltered_side = 256, irradiance_side = 16;

} // namespace

gl::Handle EnvironmentMaps::make_flat(std::string_view source) const {
    const std::span<const FloatImage> levels = prefiltered_.levels;
    if (source == "environment.radiance") return gl::make_panorama_map(levels.first(1));
    if (source == "environment.prefiltered") return gl::make_panorama_map(levels);
    if (source == "environment.irradiance") return gl::make_panorama_map({&prefiltered_.irradiance, 1});
    if (source == "environment.brdf_table") return gl::make_table_map(brdf_table());
    return gl::make_table_map(bright_places(levels.front(), converged_samples));
}

gl::Handle EnvironmentMaps::make_cube(std::string_view source, const Environment& environment) const {
    std::vector<FloatImage> faces;
    const auto add_level = [&](const FloatImage& panorama, int side) {
        for (int face = 0; face < 6; ++face)
            faces.push_back(cube_face(panorama, face, side, environment.rotation, environment.power));
    };
    const std::span<const FloatImage> levels = prefiltered_.levels;
    // A wider panorama than this would be read with gaps.
    const auto sharp_level = [&](int side) -> const FloatImage& {
        return *std::ranges::find_if(levels, [&](const FloatImage& level) { return level.size.x <= 4 * side; });
    };
    if (source == "environment.irradiance") {
        add_level(prefiltered_.irradiance, irradiance_side);
    } else if (source == "environment.radiance") {
        add_level(sharp_level(largest_sky_side), std::min(levels.front().size.x / 4, largest_sky_side));
    } else {
        int side = prefiltered_side;
        add_level(sharp_level(side), side);
        for (const FloatImage& blurred : levels.last(4))
            add_level(blurred, side /= 2);
    }
    return gl::make_cube_map(faces);
}

bool EnvironmentMaps::bind(std::string_view source, std::string_view sampler, const Environment& environment,
                           int unit) {
    const bool is_light =
        is_one_of(source, {"environment.radiance", "environment.prefiltered", "environment.irradiance"});
    glActiveTexture(GL_TEXTURE0 + unit);
    if (is_light && sampler == "samplerCube") {
        const auto cube = cubes_.get({source, environment.rotation, environment.power},
                                     [&] { return make_cube(source, environment); });
        glBindTexture(GL_TEXTURE_CUBE_MAP, cube->name());
        return true;
    }
    if (sampler != "sampler2D" ||
        !(is_light || is_one_of(source, {"environment.brdf_table", "environment.bright_places"})))
        return false;
    gl::Handle& map = flat_[source];
    if (!map) map = make_flat(source);
    glBindTexture(GL_TEXTURE_2D, map.name());
    return true;
}

} // namespace shadelab
