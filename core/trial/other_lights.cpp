#include "core/trial/other_lights.hpp"

#include "core/base/strings.hpp"
#include "core/draw/light_values.hpp"
#include "core/trial/experiment.hpp"
#include "core/trial/places.hpp"
#include "core/trial/search.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include <algorithm>

namespace shadelab {
namespace {

constexpr int most_switches = 12;

bool is_lit_by_sun(Stand& stand, const Pose& pose, const Look& by_point) {
    stand.view.state.lights = {{.type = LightType::directional, .power = 1}};
    Image picture;
    try {
        const Look look = glance(stand, pose, picture);
        return fault_of(look, false) < fault_of(by_point, false) + 0.3F && look.body > 0.6F * by_point.body &&
               !look.sways_less_than(by_point);
    } catch (const InputError&) { // A loop that runs too long.
        return false;
    }
}

/// A switch, or a number, that only the code for a directional light reads.
std::optional<Setting> switch_on_sun(Stand stand, const Pose& pose, const Look& lit,
                                     std::span<const Variation> variations) {
    const std::shared_ptr<const ShaderReport> chosen = stand.view.shader->report;
    std::vector<ShaderInput>& inputs = stand.own_inputs();
    const auto by_point = [&] {
        stand.view.state.lights = {Light()};
        return stand.draw(pose, trial_side);
    };
    try {
        const Image before = by_point();
        for (int tried = 0; const Variation& variation : variations) {
            Setting setting = variation.settings.front();
            if (!is_number(variation) || !is_off_or_on(setting) ||
                !Words(setting.pattern).has_any({"directional", "direction"}) || ++tried > most_switches)
                continue;
            setting.reason = "Chosen by trial: with the first guess, a directional light did not light the mesh.";
            inputs = chosen->inputs;
            apply_setting(setting, inputs);
            if (is_lit_by_sun(stand, pose, lit) && mean_difference(by_point(), before) < 0.003F) return setting;
        }
    } catch (const InputError&) { // As above.
    }
    return std::nullopt;
}

} // namespace

std::optional<Setting> place_sun(Stand stand, const Pose& pose, const Look& lit) {
    const std::shared_ptr<const Shader> chosen = stand.view.shader;
    const std::vector<ShaderInput>& inputs = chosen->report->inputs;
    const auto of_light =
        std::ranges::find_if(inputs, [](const ShaderInput& input) { return contains(input.bound_to, "light[0]."); });
    if (of_light == inputs.end() || lit.follows.value_or(0) < 0.7F) return std::nullopt;

    if (is_lit_by_sun(stand, pose, lit)) return std::nullopt;

    std::vector<ShaderInput>& varied = stand.own_inputs();
    for (const float radii : {distant_light_radii, glm::length(front_light)}) {
        Setting setting{.pattern = take_indices(of_light->name).first, .sun_radii = radii};
        apply_setting(setting, varied);
        if (is_lit_by_sun(stand, pose, lit)) return setting;
    }
    varied = inputs;
    return switch_on_sun(stand, pose, lit, chosen->report->guesses.variations);
}

std::optional<Hint> find_dark_light(Stand stand, LightType type) {
    if (type == LightType::point || !stand.view.shader->report->guesses.is_lighting) return std::nullopt;
    Image picture;
    const Look lit = glance(stand, {}, picture);
    if (lit.follows.value_or(0) < 0.7F) return std::nullopt;
    Light& light = stand.view.state.lights.at(0);
    light.type = type;
    if (type == LightType::directional) light.power = 1;
    const Look look = glance(stand, {}, picture);
    if (look.follows > 0.5F && look.contrast > 0.25F * lit.contrast && look.glare < lit.glare + 0.3F &&
        !look.sways_less_than(lit))
        return std::nullopt;
    return hint_at(
        where_lit(stand.view.shader->report->glsl), "unlit",
        fmt::format("a point light lights the mesh rightly, but a {} light does not. See the shader's code for that "
                    "type, and what feeds it under Shaders and inputs",
                    type == LightType::spot ? "spot" : "directional"),
        "05-point-light", Evidence::orbit_light);
}

std::optional<Hint> find_spare_light(Stand stand) {
    const std::shared_ptr<const ShaderReport> report = stand.view.shader->report;
    const std::optional<Setting>& spare = report->guesses.hidden_spare_light;
    if (!spare) return std::nullopt;
    Image picture;
    const Look doubled = glance(stand, {}, picture);
    stand.own_inputs().front().hides_spare_lights = true;
    const Look single = glance(stand, {}, picture);
    if (doubled.body < std::max(single.body + 0.1F, 0.85F) || single.follows.value_or(0) < 0.7F) return std::nullopt;
    const std::string name = spare->pattern.substr(0, spare->pattern.find('['));
    return hint_about(report->glsl, name,
                      fmt::format("the scene's light counts more than once. The shader has more lights, as {} shows, "
                                  "and takes no colour that could put them out, so they shine from where the first "
                                  "does. Add a light to the scene for each",
                                  name));
}

} // namespace shadelab
