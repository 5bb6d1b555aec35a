#include "core/binding/surroundings.hpp"

#include "core/base/strings.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace shadelab {
namespace {

/// "isCube" becomes "is_cube".
std::string with_underscores(std::string_view name) {
    std::string text;
    for (const char c : name)
        text += c >= 'A' && c <= 'Z' ? std::string{'_', static_cast<char>(c - 'A' + 'a')} : std::string{c};
    return text;
}

/// The source of a name from the built-in shaders. Empty for any other.
std::string lab_input(std::string_view pattern) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 18> names{{
        {"u_normalMapScale", "material.normal_scale"},
        {"u_emissiveTexture", "material.emission_map"},
        {"u_occlusionTexture", "material.occlusion_map"},
        {"u_occlusionShare", "material.occlusion_strength"},
        {"u_roughnessTexture", "material.roughness_map"},
        {"u_metallicTexture", "material.metallic_map"},
        {"u_opacityTexture", "material.opacity_map"},
        {"u_opacityFactor", "material.opacity"},
        {"u_opacityCutoff", "material.alpha_cutoff"},
        {"u_opacityBlends", "material.blends"},
        {"u_opacityInRed", "material.opacity_in_red"},
        {"u_exposureStops", "exposure"},
        {"u_toneCurve", "tone_map"},
        {"u_prefilteredPanorama", "environment.prefiltered"},
        {"u_irradiancePanorama", "environment.irradiance"},
        {"u_modelTable", "environment.model_table"},
        {"u_brightPlaces", "environment.bright_places"},
        {"u_shadowDepths", "shadow_depths"},
    }};
    constexpr std::array<std::pair<std::string_view, std::string_view>, 3> structs{
        {{"u_finish.", "material."}, {"u_panorama.", "environment."}, {"u_shadows[].", "light[0].shadow_"}}};
    for (const auto& [input, source] : names)
        if (input == pattern) return std::string(source);
    for (const auto& [input, source] : structs)
        if (pattern.starts_with(input)) return std::string(source) + with_underscores(pattern.substr(input.size()));
    return {};
}

/// Whether the stage has lighting.glsl or maps.glsl, or a copy of either.
bool has_lab_names(const ShaderText& stage) {
    return includes_lab_lighting(stage) || mentions(stage.tokens, "toDisplay");
}

/// One of somebody else's inputs.
struct Stranger {
    const ShaderInput& input;
    std::string lowered = to_lower(input.name);
    Words words{input.name};

    [[nodiscard]] bool says(std::initializer_list<std::string_view> parts) const {
        return std::ranges::any_of(parts, [&](std::string_view part) { return contains(lowered, part); });
    }
    [[nodiscard]] bool is_cube() const { return input.type.name == "samplerCube"; }
    [[nodiscard]] bool is_flat() const { return input.type.name == "sampler2D"; }
    [[nodiscard]] bool is_float() const { return input.type.name == "float"; }
};

/// Whether `holds` for the tokens of any statement.
bool any_statement(const GlslProgram& program, const auto& holds) {
    for (const ShaderText& stage : program.stages)
        for (auto first = stage.tokens.begin(); first != stage.tokens.end();) {
            const auto end = std::find(first, stage.tokens.end(), std::string_view(";"));
            if (holds(std::span(first, end))) return true;
            first = end == stage.tokens.end() ? end : end + 1;
        }
    return false;
}

/// Whether the shader takes -1..1 to 0..1 by itself: "* 0.5 + 0.5", "(... + 1.0) / 2.0", or a matrix of halves.
bool halves_coordinates(const GlslProgram& program) {
    return any_statement(program, [](std::span<const Token> tokens) {
        const auto count = [&](std::initializer_list<std::string_view> spellings) {
            return std::ranges::count_if(tokens, [&](const Token& token) { return is_one_of(token.text, spellings); });
        };
        const auto halves = count({"0.5", ".5", "0.5f", ".5f", "0.50"});
        const bool divides = count({"/", "/="}) > 0 && count({"2", "2.", "2.0", "2.0f"}) > 0;
        const bool adds = count({"+", "+="}) > 0;
        return (halves > 1 && (adds || count({"mat4"}) > 0)) ||
               (adds && (halves > 0 || divides) && halves + count({"1", "1.", "1.0", "1.0f"}) + (divides ? 1 : 0) > 1);
    });
}

/// The space of the point that a matrix multiplies, as a source's ending.
std::string space_taken(const GlslProgram& program, std::span<const ShaderInput> inputs, const ShaderInput& matrix) {
    const std::string name = matrix.name.substr(0, matrix.name.find_first_of(".["));
    const auto reads = [&](std::span<const Token> tokens, std::string_view source) {
        return std::ranges::any_of(inputs, [&](const ShaderInput& input) {
            return &input != &matrix && input.bound_to == source && mentions(tokens, input.name);
        });
    };
    const auto takes = [&](const auto& is_of_space) {
        return any_statement(
            program, [&](std::span<const Token> tokens) { return mentions(tokens, name) && is_of_space(tokens); });
    };
    if (takes([&](auto tokens) { return reads(tokens, "model_view") || mentions(tokens, "gl_ModelViewMatrix"); }))
        return "@view";
    const bool of_model = takes([&](auto tokens) {
        return (reads(tokens, "position") || mentions(tokens, "gl_Vertex")) && !reads(tokens, "model");
    });
    return of_model ? "@model" : "";
}

bool is_shadow_map(const Stranger& each) {
    return is_one_of(each.input.type.name, {"sampler2DShadow", "samplerCubeShadow"}) ||
           ((each.is_flat() || each.is_cube()) && (each.words.has("shadow") || each.says({"shadow"})));
}

bool is_shadow_switch(const Stranger& each) {
    return each.input.type.name == "bool" && each.input.bound_to.empty() && each.says({"shadow"}) &&
           !each.says({"noshadow", "no_shadow", "disable", "debug", "show", "only"});
}

std::string shadow_source(const Stranger& each, const GlslProgram& program, std::span<const ShaderInput> inputs) {
    if (is_shadow_map(each)) return "light[0].shadow_map";
    const Words& words = each.words;
    const auto map = std::ranges::find_if(inputs, [](const ShaderInput& other) { return is_shadow_map({other}); });
    if (map == inputs.end()) return {};
    const bool is_of_light = words.has_any({"light", "shadow"});
    // Beside a cube of distances, a plain "far_plane" is the cube's and not the camera's.
    if (each.is_float() && (is_of_light || contains(map->type.name, "Cube")) && words.has_any({"near", "far"}))
        return words.has("far") ? "light[0].shadow_far" : "light[0].shadow_near";
    if (each.input.type.name != "mat4" || !is_of_light || words.has_any({"inverse", "normal"})) return {};

    const bool has_view = words.has("view") || words.initials("mvp").find('v') != std::string_view::npos;
    const bool has_projection = words.has("projection") || words.initials("mvp").find('p') != std::string_view::npos;
    const auto has_partner = [&](std::string_view meaning) {
        return std::ranges::any_of(inputs, [&](const ShaderInput& other) {
            const Words said(other.name);
            return &other != &each.input && other.type.columns == 4 && said.has_any({"light", "shadow"}) &&
                   said.has(meaning);
        });
    };
    if (has_projection && !has_view && has_partner("view")) return "light[0].shadow_projection";
    const std::string space = space_taken(program, inputs, each.input);
    if (has_view && !has_projection && has_partner("projection")) return "light[0].shadow_view" + space;
    const bool is_halved = each.says({"bias"}) || !halves_coordinates(program);
    return (is_halved ? "light[0].shadow_texture_matrix" : "light[0].shadow_matrix") + space;
}

std::string environment_source(const Stranger& each) {
    if (each.is_flat() && (each.words.has("brdf") || each.says({"dfg", "ggxlut"}))) return "environment.brdf_table";
    if (!each.is_cube() || is_shadow_map(each)) return {};
    if (each.says({"irradiance", "diffuse", "lambert"})) return "environment.irradiance";
    return each.says({"filter", "specular", "radiance", "ggx", "pmrem"}) ? "environment.prefiltered"
                                                                         : "environment.radiance";
}

std::string material_source(const Stranger& each, std::span<const ShaderInput> inputs) {
    const Words& words = each.words;
    if (each.is_flat() && words.has("metal") && words.has("roughness")) return "material.roughness_map";
    if ((each.is_flat() || each.is_float()) && words.has_any({"metal", "roughness"}))
        return words.has("metal") ? "material.metallic" : "material.roughness";
    if (each.is_flat() && words.has("occlusion")) return "material.occlusion_map";
    // A shader that knows of metals takes their colour out of the diffuse term by itself.
    const bool knows_metals =
        std::ranges::any_of(inputs, [](const ShaderInput& other) { return Words(other.name).has("metal"); });
    return knows_metals && each.input.bound_to.starts_with("material.diffuse") ? "material.base_color" : "";
}

std::string offered_source(const ShaderInput& input, const GlslProgram& program, Offers offers,
                           std::span<const ShaderInput> inputs) {
    if (input.is_attribute || !input.annotation.value.empty()) return {};
    const Stranger each{input};
    std::string source;
    if (offers.shadows) source = shadow_source(each, program, inputs);
    if (source.empty() && offers.environment) source = environment_source(each);
    if (source.empty() && offers.metallic_roughness && !includes_lab_lighting(program.stages.back()))
        source = material_source(each, inputs);
    return source;
}

/// What a sampler gets where the scene has nothing for it, as in a trial.
std::string neutral_image(const Source& source) {
    return source.name.starts_with("environment.") ? "black" : "white";
}

} // namespace

void bind_surroundings(const GlslProgram& program, Offers offers, std::vector<ShaderInput>& inputs, Guesses& guesses) {
    const bool is_labs = std::ranges::any_of(program.stages, has_lab_names);
    const bool has_offers = offers.shadows || offers.environment || offers.metallic_roughness;
    if (!is_labs && !has_offers) return;
    std::set<std::string> bound;
    for (ShaderInput& input : inputs) {
        const auto [pattern, element] = take_indices(input.name);
        std::string name = is_labs ? lab_input(pattern) : "";
        if (name.empty() && has_offers) name = offered_source(input, program, offers, inputs);
        if (offers.shadows && is_shadow_switch({input})) {
            input.initial = {1};
            bound.insert(pattern);
        }
        std::optional<Source> source = name.empty() ? std::nullopt : parse_source(name);
        if (!source || !suits(*source, input)) continue;
        if (source->is_of_light()) source->index = element;
        input.bound_to = to_string(*source);
        if (input.type.scalar == Scalar::sampler) input.initial_image = neutral_image(*source);
        bound.insert(pattern);
    }
    const auto is_bound = [&](const Setting& setting) { return bound.contains(setting.pattern); };
    for (Variation& variation : guesses.variations)
        std::erase_if(variation.settings, is_bound);
    std::erase_if(guesses.variations, [](const Variation& variation) { return variation.settings.empty(); });
    std::erase_if(guesses.switches.settings, is_bound);
}

} // namespace shadelab
