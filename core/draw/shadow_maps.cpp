#include "core/draw/shadow_maps.hpp"

#include "core/base/strings.hpp"
#include "core/gl/depth_map.hpp"

#include <fmt/core.h>
#include <glad/gl.h>
#include <glm/geometric.hpp>

#include <algorithm>
#include <cstdint>

namespace shadelab {
namespace {

constexpr std::int64_t most_texels = std::int64_t{1} << 28; // 1 GiB.
constexpr int largest_cube_side = 1024;

gl::DepthShape shape_for(std::string_view sampler) {
    return contains(sampler, "Array")  ? gl::DepthShape::layers
           : contains(sampler, "Cube") ? gl::DepthShape::cube
                                       : gl::DepthShape::flat;
}

/// Turns a square of depths into distances from the light, as shares of the far plane's.
void make_distances(std::vector<float>& depths, int side, const ShadowLens& lens) {
    float* depth = depths.data();
    const float step = 2 / static_cast<float>(side);
    for (int y = 0; y < side; ++y)
        for (int x = 0; x < side; ++x, ++depth) {
            if (*depth == 1) continue;
            const glm::vec2 across = (glm::vec2(x, y) + 0.5F) * step - 1.0F;
            const float along = lens.near / (lens.near + (1 - *depth) * (lens.far - lens.near));
            *depth = std::min(along * glm::length(glm::vec3(across, 1)), 1.0F);
        }
}

} // namespace

bool ShadowScene::operator==(const ShadowScene& other) const {
    return stage == other.stage && lights == other.lights && std::ranges::equal(casters, other.casters, same_picture);
}

int ShadowScene::side() const {
    int side = min_shadow_size;
    for (const Light& light : lights)
        if (light.shadow) side = std::max(side, light.shadow->size);
    return side;
}

int ShadowScene::first_layer(std::size_t light) const {
    int layer = 0;
    for (std::size_t i = 0; i < std::min(light, lights.size()); ++i)
        if (lights[i].shadow) layer += layered_lens(lights[i], stage, 1).is_cube ? 6 : 1;
    return layer;
}

std::optional<ShadowMaps::Key> ShadowMaps::key_of(const Source& source, const GlslType& sampler) const {
    if (source.name == "shadow_depths" && is_one_of(sampler.name, {"sampler2DArray", "sampler2DArrayShadow"}))
        return Key{0, "sampler2DArray"};
    const auto light = static_cast<std::size_t>(source.index);
    if (source.name != "light.shadow_map" || light >= scene_.lights.size() || !scene_.lights[light].shadow ||
        !is_one_of(sampler.name, {"sampler2D", "sampler2DShadow", "samplerCube", "samplerCubeShadow"}))
        return std::nullopt;
    return Key{light, sampler.name};
}

void ShadowMaps::draw_for(const PreparedView& reader, Rasterizer& rasterizer, Progress& progress) {
    for (const ShaderInput& input : reader.shader->report->inputs) {
        if (input.type.scalar != Scalar::sampler) continue;
        const std::optional<Key> key =
            key_of(parse_source(source_of(input, reader.state.view)).value_or(Source()), input.type);
        if (!key || maps_.contains(*key)) continue;
        const gl::DepthShape shape = shape_for(key->second);
        const Light& light = scene_.lights[key->first];
        maps_.emplace(*key, shape == gl::DepthShape::layers ? draw_layers(rasterizer, progress)
                            : shape == gl::DepthShape::cube ? draw_cube(light, rasterizer, progress)
                                                            : draw_flat(light, rasterizer, progress));
    }
}

bool ShadowMaps::bind(const Source& source, const GlslType& sampler, int unit) const {
    const std::optional<Key> key = key_of(source, sampler);
    const auto map = key ? maps_.find(*key) : maps_.end();
    if (map == maps_.end()) return false;
    gl::bind_depth_map(map->second, shape_for(sampler.name), sampler.name.ends_with("Shadow"), unit);
    return true;
}

void ShadowMaps::draw(const ShadowLens& lens, const gl::Target& target, Rasterizer& rasterizer,
                      Progress& progress) const {
    std::vector<Pass> passes;
    passes.reserve(scene_.casters.size());
    for (const PreparedView& caster : scene_.casters)
        passes.push_back({.view = &caster,
                          .target = target.format(),
                          .lens = Lens{lens.view(), lens.projection()},
                          .into = &target});
    passes.front().clear = glm::vec4(0);
    // A floor between the light and the near plane still shades the mesh.
    std::optional<gl::Enabled> clamping;
    if (lens.is_parallel || lens.near > scene_.stage.radius / 10) clamping.emplace(GL_DEPTH_CLAMP);
    static_cast<void>(rasterizer.run(passes, progress));
}

gl::Handle ShadowMaps::draw_layers(Rasterizer& rasterizer, Progress& progress) const {
    const int side = scene_.side();
    const int layers = scene_.first_layer(scene_.lights.size());
    if (static_cast<std::int64_t>(side) * side * layers > most_texels)
        throw InputError("", fmt::format("{} shadow maps of {} texels a side are past the limit of 1 GiB; lower the "
                                         "shadows' size",
                                         layers, side));
    gl::Handle map = gl::make_depth_map(gl::DepthShape::layers, side, layers);
    for (std::size_t i = 0; i < scene_.lights.size(); ++i) {
        const ShadowLens lens = layered_lens(scene_.lights[i], scene_.stage, side);
        const int first = scene_.first_layer(i);
        for (int layer = first; layer < scene_.first_layer(i + 1); ++layer)
            draw(lens.is_cube ? layer_of(lens, layer - first) : lens, gl::Target(map, side, layer), rasterizer,
                 progress);
    }
    return map;
}

gl::Handle ShadowMaps::draw_flat(const Light& light, Rasterizer& rasterizer, Progress& progress) const {
    const Shadow shadow = light.shadow.value_or(Shadow());
    gl::Handle map = gl::make_depth_map(gl::DepthShape::flat, shadow.size);
    // Many shaders have no bias of their own, and count on the host for this.
    const gl::Enabled offset(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(2 * shadow.bias, 16 * shadow.bias);
    draw(flat_lens(light, scene_.stage), gl::Target(map, shadow.size, std::nullopt), rasterizer, progress);
    return map;
}

gl::Handle ShadowMaps::draw_cube(const Light& light, Rasterizer& rasterizer, Progress& progress) const {
    const Shadow shadow = light.shadow.value_or(Shadow());
    const int side = std::min(shadow.size, largest_cube_side);
    gl::Handle cube = gl::make_depth_map(gl::DepthShape::cube, side);
    const gl::Handle face_map = gl::make_depth_map(gl::DepthShape::flat, side);
    const gl::Target target(face_map, side, std::nullopt);
    const gl::Enabled offset(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(2 * shadow.bias, 16 * shadow.bias);
    for (int face = 0; face < 6; ++face) {
        // Converting afterwards serves any caster, whose fragment shader may be the user's.
        const ShadowLens lens = cube_face_lens(light, scene_.stage, face);
        draw(lens, target, rasterizer, progress);
        std::vector<float> depths = target.read_depths();
        make_distances(depths, side, lens);
        gl::fill_depth_face(cube, face, side, depths);
    }
    return cube;
}

} // namespace shadelab
