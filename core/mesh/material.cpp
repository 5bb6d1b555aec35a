#include "core/mesh/material.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

void set_opacity(Material& material, const MaterialSettings& settings) {
    material.opacity = settings.opacity.value_or(material.opacity);
    material.alpha_cutoff = settings.alpha_cutoff.value_or(material.alpha_cutoff);
    const Alpha by_map = material.opacity_map.empty() ? Alpha::opaque : Alpha::cutout;
    material.alpha = settings.alpha.value_or(material.opacity < 1 ? Alpha::blend : by_map);
}

/// shaders/metallic.glsl does the same for each pixel, with the maps.
void set_finish(Material& material, const MaterialSettings& settings, bool for_gltf) {
    constexpr glm::vec3 dielectric{0.04F};
    constexpr float smoothest = 0.03F;
    constexpr float shiniest_stand_in = 1024; // Past this, a highlight that gains no brightness is lost from sight.
    const bool has_metallic_map = !material.metallic_map.empty();
    const bool has_roughness_map = !material.roughness_map.empty();
    material.is_metallic_roughness = settings.roughness || settings.metallic || has_metallic_map || has_roughness_map;
    material.is_stand_in = !for_gltf;
    material.base_color = material.diffuse;
    material.base_specular = material.specular;
    material.metallic = settings.metallic.value_or(has_metallic_map ? 1 : 0);
    // Blinn's lobe is as wide as GGX's where the shininess is 2 / roughness^4.
    if (settings.shininess) material.roughness = std::pow(2 / std::max(material.shininess, 2.0F), 0.25F);
    material.roughness = settings.roughness.value_or(has_roughness_map ? 1 : material.roughness);
    if (!material.is_metallic_roughness && !for_gltf) return;

    const float shininess = 2 / std::pow(std::max(material.roughness, smoothest), 4.0F);
    material.shininess = for_gltf ? shininess : settings.shininess.value_or(std::min(shininess, shiniest_stand_in));
    material.base_specular = for_gltf ? dielectric : settings.specular.value_or(dielectric);
    // Without its map nobody knows where the metal is, and paint is the safer guess.
    float metal = has_metallic_map ? 0 : material.metallic;
    // A Phong highlight cannot light a whole surface, so a rough metal's light counts as diffuse.
    if (!for_gltf) metal *= 1 - std::sqrt(2 / std::max(material.shininess, 2.0F));
    material.diffuse = material.base_color * (1 - metal);
    material.specular = glm::mix(material.base_specular, material.base_color, metal);
}

} // namespace

MaterialSettings overlay(MaterialSettings below, const MaterialSettings& above) {
    const auto take = [&](auto... members) {
        ((below.*members = above.*members ? above.*members : below.*members), ...);
    };
    using M = MaterialSettings;
    take(&M::ambient, &M::diffuse, &M::specular, &M::emission, &M::shininess, &M::diffuse_map, &M::specular_map,
         &M::normal_map, &M::filter, &M::wrap, &M::wrap_v, &M::roughness, &M::metallic, &M::opacity, &M::alpha_cutoff,
         &M::emission_map, &M::occlusion_map, &M::roughness_map, &M::metallic_map, &M::opacity_map, &M::normal_scale,
         &M::occlusion_strength, &M::alpha, &M::two_sided);
    if (above.wrap || above.wrap_v) below.map_wraps.clear();
    return below;
}

MapWrap wrap_of_map(const Material& material, std::string_view key) {
    const auto own = std::ranges::find(material.map_wraps, key, &MapWrap::key);
    return own != material.map_wraps.end() ? *own : MapWrap{{}, material.wrap, material.wrap_v};
}

Material with_defaults(const MaterialSettings& settings, bool vertex_colors, bool for_gltf) {
    Material material;
    for (const MapSlot& slot : map_slots)
        material.*slot.image = (settings.*slot.setting).value_or("");
    const bool painted = vertex_colors || !material.diffuse_map.empty();
    material.diffuse = settings.diffuse.value_or(painted ? glm::vec3(1) : material.diffuse);
    material.ambient = settings.ambient.value_or(material.diffuse);
    material.specular = settings.specular.value_or(material.specular);
    material.emission = settings.emission.value_or(glm::vec3(material.emission_map.empty() ? 0 : 1));
    material.shininess = settings.shininess.value_or(material.shininess);
    material.filter = settings.filter.value_or(material.filter);
    material.wrap = settings.wrap.value_or(material.wrap);
    material.wrap_v = settings.wrap_v.value_or(material.wrap);
    material.map_wraps = settings.map_wraps;
    material.normal_scale = settings.normal_scale.value_or(material.normal_scale);
    material.occlusion_strength = settings.occlusion_strength.value_or(material.occlusion_strength);
    material.hides_back = settings.two_sided == false;
    set_opacity(material, settings);
    set_finish(material, settings, for_gltf);
    return material;
}

} // namespace shadelab
