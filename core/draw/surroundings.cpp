#include "core/draw/surroundings.hpp"

#include "core/gl/texture.hpp"

#include <glm/ext/matrix_transform.hpp>

#include <cmath>

namespace shadelab {
namespace {

constexpr gl::TargetFormat table_format{{16, 64}, 1, true};

void draw_table(ModelTable& table, Rasterizer& rasterizer, Progress& progress) {
    gl::Target target(table_format, is_guarded(table.view));
    static_cast<void>(rasterizer.run(
        {.view = &table.view, .target = table_format, .clear = glm::vec4(0), .into = &target}, progress));
    table.picture = std::move(target);
}

std::optional<float> environment_number(std::string_view field, const DrawFacts& facts) {
    const EnvironmentMaps* maps = facts.surroundings != nullptr ? facts.surroundings->environment.get() : nullptr;
    const Environment environment =
        maps != nullptr ? facts.state.environment.value_or(Environment()) : Environment{.power = 0, .samples = 0};
    const TermSwitches& terms = facts.state.view.terms;
    if (field == "turns") return std::fmod(environment.rotation, 360.0F) / 360;
    if (field == "power") return environment.power;
    if (field == "diffuse_power") return terms.diffuse ? environment.power : 0;
    if (field == "specular_power") return terms.specular ? environment.power : 0;
    if (field == "blur") return environment.blur;
    if (field == "samples") return environment.samples;
    if (field == "sharp_levels") return maps != nullptr ? maps->prefiltered().sharp_levels() : 0;
    if (field == "mean_luminance") return std::max(maps != nullptr ? maps->prefiltered().mean_luminance : 0, 1e-20F);
    return std::nullopt;
}

/// A light with the scene that its shadow is drawn from. Without shadows, as in a trial, the numbers are still sound.
struct Caster {
    Caster(const Source& source, const DrawFacts& facts) : index(source.index) {
        const ShadowMaps* maps = facts.surroundings != nullptr ? facts.surroundings->shadows.get() : nullptr;
        if (maps != nullptr) scene = &maps->scene();
        if (index < facts.state.lights.size()) light = facts.state.lights[index];
        stage = scene != nullptr ? scene->stage : ShadowStage{.radius = facts.mesh_radius};
        side = scene != nullptr ? scene->side() : Shadow().size;
    }

    std::size_t index;
    const ShadowScene* scene = nullptr;
    Light light;
    ShadowStage stage;
    int side;
};

std::vector<float> shadow_numbers(std::string_view field, const Caster& caster) {
    const Shadow shadow = caster.light.shadow.value_or(Shadow());
    const ShadowLens lens = layered_lens(caster.light, caster.stage, caster.side);
    if (field == "near") return {lens.near};
    if (field == "far") return {lens.far};
    if (field == "bias") return {shadow.bias};
    if (field == "softness") return {shadow.softness};
    if (field == "origin") return {lens.origin.x, lens.origin.y, lens.origin.z};
    if (field == "is_cube") return {lens.is_cube ? 1.0F : 0.0F};
    if (field == "texel") return {2 * lens.half_width / static_cast<float>(caster.side)};
    if (field != "layer") return {};
    return {caster.scene != nullptr ? static_cast<float>(caster.scene->first_layer(caster.index)) : 0};
}

} // namespace

bool Prop::operator==(const Prop& other) const {
    const auto program = [](const Prop& prop) { return prop.shader ? prop.shader->program : nullptr; };
    return program(*this) == program(other) && mesh == other.mesh && material == other.material &&
           uniforms == other.uniforms;
}

PreparedView view_of(const Prop& prop, const PreparedView& view) {
    PreparedView result{.state = view.state,
                        .shader = prop.shader ? prop.shader : view.shader,
                        .mesh_asset = view.mesh_asset,
                        .mesh = prop.mesh,
                        .materials = {{prop.material}},
                        .textures = view.textures,
                        .stand_ins = view.stand_ins,
                        .surroundings = view.surroundings,
                        .pictures = view.pictures,
                        .place = view.place};
    result.state.model_matrix = glm::mat4(1);
    if (prop.shader) {
        result.state.view.bindings.clear();
        result.state.view.uniforms = prop.uniforms;
    }
    return result;
}

void draw_maps_for(const PreparedView& view, Rasterizer& rasterizer, Progress& progress) {
    if (!view.surroundings) return;
    const Surroundings& around = *view.surroundings;
    if (around.shadows) around.shadows->draw_for(view, rasterizer, progress);
    if (around.model_table && !around.model_table->picture) draw_table(*around.model_table, rasterizer, progress);
}

bool bind_surrounding_map(const PreparedView& view, const Source& source, const GlslType& sampler, int unit) {
    if (!view.surroundings) return false;
    const Surroundings& around = *view.surroundings;
    if (source.name == "environment.model_table" && sampler.name == "sampler2D" && around.model_table &&
        around.model_table->picture) {
        gl::bind_texture(around.model_table->picture->color(0), unit, Filter::linear, Wrap::clamp);
        return true;
    }
    return (around.shadows && around.shadows->bind(source, sampler, unit)) ||
           (around.environment && view.state.environment &&
            around.environment->bind(source.name, sampler.name, *view.state.environment, unit));
}

std::vector<float> surrounding_numbers(const Source& source, const DrawFacts& facts) {
    constexpr std::string_view of_shadow = "light.shadow_", of_environment = "environment.";
    if (source.name.starts_with(of_shadow))
        return shadow_numbers(source.name.substr(of_shadow.size()), {source, facts});
    if (!source.name.starts_with(of_environment)) return {};
    const std::optional<float> number = environment_number(source.name.substr(of_environment.size()), facts);
    return number ? std::vector{*number} : std::vector<float>();
}

std::optional<glm::mat4> shadow_matrix(const Source& source, const DrawFacts& facts) {
    if (!source.name.starts_with("light.shadow_")) return std::nullopt;
    const Caster caster(source, facts);
    const glm::mat4 to_texture = glm::scale(glm::translate(glm::mat4(1), glm::vec3(0.5F)), glm::vec3(0.5F));
    if (source.name == "light.shadow_lens") {
        const ShadowLens lens = layered_lens(caster.light, caster.stage, caster.side);
        return to_texture * lens.projection() * glm::mat4(lens.turn);
    }
    const ShadowLens lens = flat_lens(caster.light, caster.stage);
    if (source.name == "light.shadow_view") return lens.view();
    if (source.name == "light.shadow_projection") return lens.projection();
    const glm::mat4 to_clip = lens.projection() * lens.view();
    return source.name == "light.shadow_matrix" ? to_clip : to_texture * to_clip;
}

} // namespace shadelab
