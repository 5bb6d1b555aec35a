#include "core/trial/map_switches.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

struct MapKind {
    std::string_view source, switch_source, title;
    const char* neutral; ///< The image that leaves the lighting as it is,
    const char* telling; ///< and one that must change it.
};

constexpr std::array<MapKind, 2> map_kinds{
    {{"material.diffuse_map", "material.is_textured", "diffuse", "white", "black"},
     {"material.normal_map", "material.is_bumped", "normal", "flat-normal", "white"}}};

bool turns_on(const Variation& variation, const std::vector<ShaderInput>& inputs) {
    const Setting& setting = variation.settings.front();
    const auto input = std::ranges::find(inputs, setting.pattern, &ShaderInput::name);
    return variation.settings.size() == 1 && setting.value == std::vector{1.0} && input != inputs.end() &&
           !input->is_attribute && input->bound_to.empty() && input->type.components() == 1 &&
           input->initial < setting.value;
}

std::optional<Setting> find_switch(Stand& stand, const Pose& pose, const Look& lit, const MapKind& kind) {
    const std::shared_ptr<const ShaderReport> chosen = stand.view.shader->report;
    const auto map = std::ranges::find(chosen->inputs, kind.source, &ShaderInput::bound_to);
    const auto is_switch = [&](const Variation& variation) { return turns_on(variation, chosen->inputs); };
    if (map == chosen->inputs.end() || std::ranges::none_of(chosen->guesses.variations, is_switch)) return std::nullopt;

    Stand varied = stand;
    std::vector<ShaderInput>& inputs = varied.own_inputs();
    const auto draw = [&](const Setting* on, const char* image) {
        inputs = chosen->inputs;
        apply_setting({take_indices(map->name).first, {kind.source}, {}, image}, inputs);
        if (on != nullptr) apply_setting(*on, inputs);
        return varied.draw(pose, trial_side);
    };
    const Image unread = draw(nullptr, kind.telling);
    if (unread.pixels != draw(nullptr, kind.neutral).pixels) return std::nullopt;
    for (const Variation& variation : chosen->guesses.variations) {
        if (!is_switch(variation)) continue;
        const Setting& on = variation.settings.front();
        const Image told = draw(&on, kind.telling);
        if (told.pixels == unread.pixels) continue;
        const Image picture = draw(&on, kind.neutral);
        // Another switch may show the map bare, for debugging.
        if (mean_difference(told, picture) > 0.05F &&
            glance_after(varied, pose, picture).follows > lit.follows.value_or(1) - 0.1F)
            return Setting{.pattern = on.pattern,
                           .source = {kind.switch_source},
                           .reason = fmt::format("Chosen by trial: the {} map shows only with this on.", kind.title)};
    }
    return std::nullopt;
}

} // namespace

std::vector<Setting> find_map_switches(Stand stand, const Pose& pose, const Look& lit) {
    std::vector<Setting> settings;
    for (const MapKind& kind : map_kinds)
        try {
            if (std::optional<Setting> found = lit.follows > 0.7F ? find_switch(stand, pose, lit, kind) : std::nullopt)
                if (settings.empty() || settings.front().pattern != found->pattern) settings.push_back(*found);
        } catch (const InputError&) { // A loop that runs too long with a switch on.
        }
    return settings;
}

} // namespace shadelab
