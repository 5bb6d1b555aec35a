#include "core/mesh/material.hpp"

namespace shadelab {

MaterialSettings overlay(MaterialSettings below, const MaterialSettings& above) {
    const auto take = [&](auto... members) {
        ((below.*members = above.*members ? above.*members : below.*members), ...);
    };
    using M = MaterialSettings;
    take(&M::ambient, &M::diffuse, &M::specular, &M::emission, &M::shininess, &M::diffuse_map, &M::specular_map,
         &M::normal_map, &M::filter, &M::wrap, &M::wrap_v, &M::roughness, &M::metallic, &M::opacity, &M::alpha_cutoff,
         &M::emission_map, &M::occlusion_map, &M::roughness_map, &M::metallic_map, &M::opacity_map, &M::normal_scale,
         &M::occlusion_strength, &M::alpha, &M::two_sided);
    return below;
}

Material with_defaults(const MaterialSettings& settings, bool vertex_colors) {
    Material material;
    material.diffuse_map = settings.diffuse_map.value_or("");
    material.specular_map = settings.specular_map.value_or("");
    material.normal_map = settings.normal_map.value_or("");
    const bool painted = vertex_colors || !material.diffuse_map.empty();
    material.diffuse = settings.diffuse.value_or(painted ? glm::vec3(1) : material.diffuse);
    material.ambient = settings.ambient.value_or(material.diffuse);
    material.specular = settings.specular.value_or(material.specular);
    material.emission = settings.emission.value_or(material.emission);
    material.shininess = settings.shininess.value_or(material.shininess);
    material.filter = settings.filter.value_or(material.filter);
    material.wrap = settings.wrap.value_or(material.wrap);
    return material;
}

} // namespace shadelab
