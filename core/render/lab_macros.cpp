#include "core/render/lab_macros.hpp"

#include "core/scene/models.hpp"

namespace shadelab {

Defines lab_macros(const ViewState& state, std::span<const PartMaterials> materials) {
    const auto truth = [](bool value) { return value ? "true" : "false"; };
    const auto any = [&](const auto& holds) {
        return std::ranges::any_of(materials, [&](const PartMaterials& part) {
            return holds(part.front) || (part.back && holds(*part.back));
        });
    };
    const auto any_has = [&](std::string Material::*map) {
        return truth(any([&](const Material& material) { return !(material.*map).empty(); }));
    };
    const auto digit = [](bool value) { return value ? "1" : "0"; };
    unsigned shadows = 0;
    for (std::size_t i = 0; i < state.lights.size(); ++i)
        if (state.lights[i].shadow) shadows |= 1U << i;
    const std::string model = model_file(state.view.model == fixed_function_model ? View().model : state.view.model);
    // From 1, so that a misspelt name, which is 0, equals none of them.
    Defines macros{
        {"LAB_FLAT", "1"},
        {"LAB_GOURAUD", "2"},
        {"LAB_MIXED", "3"},
        {"LAB_PHONG", "4"},
        {"LAB_BLINN", "5"},
        {interpolation_macro, std::to_string(static_cast<int>(state.view.interpolation) + 1)},
        {specular_macro, file_name(model).starts_with("phong") ? "LAB_PHONG" : "LAB_BLINN"},
        {model_macro, '"' + model + '"'},
        {"LAB_LIGHT_COUNT", std::to_string(state.lights.size())},
        {"LAB_SRGB", truth(state.srgb)},
        {"LAB_HAS_DIFFUSE_MAP", any_has(&Material::diffuse_map)},
        {"LAB_HAS_SPECULAR_MAP", any_has(&Material::specular_map)},
        {"LAB_HAS_NORMAL_MAP", any_has(&Material::normal_map)},
        {"LAB_HAS_EMISSION_MAP", any_has(&Material::emission_map)},
        {"LAB_HAS_OCCLUSION_MAP", any_has(&Material::occlusion_map)},
        {"LAB_HAS_ROUGHNESS_MAP", any_has(&Material::roughness_map)},
        {"LAB_HAS_METALLIC_MAP", any_has(&Material::metallic_map)},
        {"LAB_HAS_OPACITY_MAP", any_has(&Material::opacity_map)},
        {metallic_macro, digit(any([](const Material& material) { return material.is_metallic_roughness; }))},
        {see_through_macro, digit(any([](const Material& material) { return material.alpha != Alpha::opaque; }))},
        {tone_macro, digit(state.exposure != 0 || state.tone_map != ToneMap::none)},
        {shadows_macro, std::to_string(shadows)},
    };
    if (state.environment)
        macros[environment_macro] =
            state.environment->exact ? R"("environment/exact.glsl")" : R"("environment/fast.glsl")";
    return macros;
}

} // namespace shadelab
