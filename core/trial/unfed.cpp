#include "core/trial/unfed.hpp"

#include "core/base/strings.hpp"
#include "core/trial/cosines.hpp"
#include "core/trial/look.hpp"
#include "core/trial/places.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include <algorithm>
#include <map>

namespace shadelab {
namespace {

constexpr std::size_t most_named = 4;
constexpr int most_draws = 150;
constexpr float least_sway = 0.04F;

float mean_change(const Image& a, const Image& b) {
    float sum = 0, covered = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i) {
        covered += a.pixels[i].a > 0 ? 1.0F : 0.0F;
        sum += glm::distance(glm::vec3(a.pixels[i]), glm::vec3(b.pixels[i])) / 255;
    }
    return sum / std::max(covered, 1.0F);
}

/// Those that `is_suspect` picks, by how far another guess at each would move the picture.
std::vector<std::string_view> swaying_inputs(Stand& stand, const Image& picture, const auto& is_suspect) {
    const std::shared_ptr<const Shader> shown = stand.view.shader;
    const std::vector<ShaderInput>& inputs = shown->report->inputs;
    std::vector<ShaderInput>& varied = stand.own_inputs();

    std::map<std::string_view, float> sway;
    int draws = 0;
    for (const Variation& variation : shown->report->guesses.variations) {
        const Setting& setting = variation.settings.front();
        const auto input = std::ranges::find(inputs, setting.pattern,
                                             [](const ShaderInput& each) { return take_indices(each.name).first; });
        if (variation.settings.size() > 1 || input == inputs.end() || !is_suspect(*input) || ++draws > most_draws)
            continue;
        varied = inputs;
        apply_setting(setting, varied);
        try {
            sway[input->name] = std::max(sway[input->name], mean_change(picture, stand.draw({}, picture.size.x)));
        } catch (const InputError&) { // A loop that runs too long with this value.
            sway[input->name] = 1;
            draws += most_draws / 5;
        }
    }
    stand.view.shader = shown;

    std::vector<std::string_view> names;
    for (const auto& [name, change] : sway)
        if (change > least_sway) names.push_back(name);
    std::ranges::stable_sort(names, std::greater(), [&](std::string_view name) { return sway.at(name); });
    names.resize(std::min(names.size(), most_named));
    return names;
}

/// As in "the picture is dark". Empty if there is none.
std::string_view flaw_in(const Look& look, const ShaderReport& report) {
    const std::vector<ShaderInput>& inputs = report.inputs;
    const bool takes_light =
        !report.guesses.unknown_light.empty() || std::ranges::any_of(inputs, [&](const ShaderInput& input) {
            return is_place_of_light(input.bound_to) && is_read(report.glsl, input);
        });
    const bool lacks_color =
        !look.is_tinted() && std::ranges::count(inputs, "material.diffuse", &ShaderInput::bound_to) > 0;
    // Hatching and halftones are coarser than the stand's sphere can show.
    const bool is_screened = look.follows && report.glsl.mentions("gl_FragCoord") &&
                             (report.glsl.mentions("mod") || report.glsl.mentions("fract"));
    if (look.follows.value_or(takes_light ? 0 : 1) < 0.6F && !is_screened && !(look.has_holes && look.follows))
        return "does not follow the light";
    if (look.follows && look.hue_shift > 0.4F) return "changes its hue when the light moves";
    // A light of the shader's own may sit at the eye, and leave no side in shade.
    if (look.shade > 0.55F && look.follows) return "is washed out";
    if (look.glare > 0.5F || (look.body > 0.98F && look.plateau > 0.7F && look.tint < 0.25F)) return "is burnt out";
    if (look.bright < 0.25F) return "is dark";
    if (lacks_color && look.follows && look.tint < -0.1F) return "is of another hue than the material";
    if (look.follows && look.contrast < 0.12F) return "is nearly one flat colour";
    return look.follows && look.body < (lacks_color ? 0.3F : 0.15F) ? "is dark but for its highlight" : "";
}

} // namespace

std::optional<Hint> find_unfed(Stand stand) {
    const std::shared_ptr<const ShaderReport> report = stand.view.shader->report;
    const View& view = stand.view.state.view;
    const auto is_guessed = [&](const ShaderInput& input) {
        return (input.bound_to.empty() || !input.seen.empty()) && !view.uniforms.contains(input.name) &&
               !view.bindings.contains(input.name);
    };
    if (report->guesses.variations.empty() || std::ranges::none_of(report->inputs, is_guessed)) return std::nullopt;

    Image picture;
    const Look look = glance(stand, {}, picture);
    const std::string_view seen = flaw_in(look, *report);
    std::vector<std::string_view> names;
    for (const ShaderInput& input : report->inputs)
        if (!look.follows && is_guessed(input) && std::ranges::count(report->guesses.unknown_light, input.name) > 0)
            names.push_back(input.name);
    if (names.empty())
        names = swaying_inputs(stand, picture, [&](const ShaderInput& input) {
            return is_guessed(input) && (!seen.empty() || input.initial_image == "checker");
        });
    if (names.empty()) return std::nullopt;
    const char* them = names.size() > 1 ? "them" : "it";
    return hint_about(report->glsl, names.front(),
                      fmt::format("the picture {}, and it rests on the lab's guess at {}. Set {} under Parameters, or "
                                  "bind {} under Shaders and inputs",
                                  seen.empty() ? "shows a chequered stand-in" : seen, join(names, ", "), them, them));
}

} // namespace shadelab
