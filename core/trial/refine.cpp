#include "core/trial/refine.hpp"

#include "core/base/strings.hpp"
#include "core/trial/prices.hpp"

#include <algorithm>

namespace shadelab {
namespace {

/// Drops what came in with a group, or was made needless by a later change.
void prune(Search& search) {
    for (std::size_t i = search.chosen.size();
         search.chosen.size() > 1 && i-- > 0 && search.looks < 2 * search.most_looks;) {
        Settings without = search.chosen;
        without.erase(without.begin() + static_cast<std::ptrdiff_t>(i));
        const Look seen = search.look(without);
        if (search.fault(seen, true) > search.fault(search.now, true) + 0.01F ||
            seen.gloss < search.now.gloss - 0.05F || search.chosen[i].source.as_bytes ||
            search.chosen[i].source.name.starts_with("light.specular") || search.chosen[i].source.space != Space::world)
            continue;
        search.keep(std::move(without), seen);
    }
}

/// Twice the light may still look like lighting.
void part_twins(Search& search) {
    for (const Variation& variation : search.variations()) {
        if (!variation.parts_twins || search.now.body < 0.8F) continue;
        Settings settings = with(search.chosen, variation, "one light or map counted twice");
        const Look seen = search.look(settings);
        if (seen.body > search.now.body - 0.05F || search.fault(seen, true) > search.fault(search.now, true) + tie)
            continue;
        search.keep(std::move(settings), seen);
    }
}

/// Takes the first variation that is worth trying, tints the mesh so far, and lights it no worse.
void tint_by(Search& search, const auto& is_worth_trying, float least_tint, std::string_view symptom) {
    for (const Variation& variation : search.variations()) {
        if (!is_worth_trying(variation) || search.looks > 2 * search.most_looks) continue;
        Settings settings = with(search.chosen, variation, symptom);
        const Look seen = search.look(settings);
        if (seen.tint < least_tint || search.fault(seen, true) > search.fault(search.now, true) + tie) continue;
        search.keep(std::move(settings), seen);
        return;
    }
}

/// A grey mesh may have a factor of no known name that is meant for its colour.
void find_color(Search& search) {
    constexpr float grey = 0.03F, fully_tinted = 0.4F;
    if (search.takes_color || !search.now.follows || std::abs(search.now.tint) > grey) return;
    tint_by(search, gives_color, fully_tinted, "the material's colour did not show");
}

/// Whether it is a bool or a whole number that does not start at 0.
bool starts_on(const Search& search, const std::string& name) {
    const auto input = std::ranges::find(search.guessed->inputs, name, &ShaderInput::name);
    return input != search.guessed->inputs.end() && input->type.scalar != Scalar::real &&
           input->initial > std::vector{0.0};
}

/// A switch may be putting a white stand-in in the colour's place, or beside it.
void deepen_color(Search& search) {
    constexpr float pale = 0.25F, clearly = 0.12F;
    if (!search.takes_color || !passes(search.now) || search.now.tint > pale) return;
    const auto turns_off = [&](const Variation& variation) {
        const Setting& setting = variation.settings.front();
        return variation.settings.size() == 1 && setting.value == std::vector{0.0} &&
               starts_on(search, setting.pattern);
    };
    tint_by(search, turns_off, search.now.tint + clearly, "the material's colour was pale");
}

/// A shader that is given the shininess, or mirrors a vector, should show a highlight. A switch, a black factor or
/// a wrong unit may be hiding it.
void find_highlight(Search& search) {
    constexpr float visible = 0.1F, faint = 0.004F;
    const bool has_exponent = search.takes("material.shininess");
    if (!passes(search.now) || (!has_exponent && !search.guessed->glsl.mentions("reflect"))) return;
    search.feed(search.chosen);
    const bool is_off = has_exponent && measure_shine(search.stand, search.pose) < faint;
    if (!is_off && search.now.gloss > visible) return;
    for (const Variation& variation : search.variations()) {
        if (variation.is_geometry || variation.settings.size() > 1 || search.looks > 2 * search.most_looks) continue;
        const Setting& setting = variation.settings.front();
        const bool is_likely = setting.source.name == "material.gloss" || setting.value == std::vector{1.0};
        if (!is_likely && !is_off) continue;
        Settings settings = with(search.chosen, variation, "no highlight showed");
        const Look seen = search.look(settings);
        if (search.fault(seen, true) > search.fault(search.now, true) + (is_off ? 2 * least_gain : tie) ||
            seen.tint < search.now.tint / 4 - 0.02F)
            continue;
        if (!(is_likely && seen.gloss > search.now.gloss + visible / 2) &&
            !(is_off && measure_shine(search.stand, search.pose) > faint))
            continue;
        search.keep(std::move(settings), seen);
        if (has_exponent) return; // Else more diffuse light may have passed for a highlight.
    }
}

bool is_chequered(const Search& search, const std::string& pattern) {
    return std::ranges::count(search.chosen, pattern, &Setting::pattern) == 0 &&
           std::ranges::any_of(search.guessed->inputs, [&](const ShaderInput& input) {
               return input.initial_image == "checker" && take_indices(input.name).first == pattern;
           });
}

/// A chequer shows that a texture is missing, but a plain one that lights as well hides less of the lighting.
void clear_chequers(Search& search) {
    for (const Variation& variation : search.variations()) {
        const Setting& setting = variation.settings.front();
        const bool is_plain = is_one_of(setting.image, {"white", "black"}) || setting.value.size() == 4;
        if (variation.settings.size() > 1 || !is_plain || !is_chequered(search, setting.pattern) ||
            search.looks > 2 * search.most_looks)
            continue;
        Settings settings = with(search.chosen, variation, "a chequered stand-in showed");
        const Look seen = search.look(settings);
        // The dark squares may have tamed a strong light.
        const float slack = setting.image == "white" ? 0.4F : tie;
        const bool lights = passes(seen) || (!passes(search.now) && seen.bright > 0.3F && seen.spread > 0.15F);
        if (!lights ||
            search.fault(seen, false) + price_of(variation, search.now, seen) > search.fault(search.now, false) + slack)
            continue;
        search.keep(std::move(settings), seen);
    }
}

float change_by_turning(Search& search, const Settings& settings) {
    const Image resting = search.picture_with(settings, {}), turned = search.picture_with(settings, search.pose);
    return resting.pixels.empty() || turned.pixels.empty() ? 1 : mean_difference(resting, turned);
}

/// A sphere looks the same when it turns. One light among several may be in a wrong space, and the others hide it.
void hold_still(Search& search) {
    if (!search.now.follows || search.pose.mesh != tumbled()) return;
    const float change = change_by_turning(search, search.chosen);
    if (change < 0.04F) return;
    for (const Variation& variation : search.variations()) {
        if (!variation.is_geometry || ++search.looks > 2 * search.most_looks) continue;
        Settings settings = with(search.chosen, variation, "the light slid over the mesh when the mesh turned");
        if (change_by_turning(search, settings) > change / 6) continue;
        const Look seen = search.look(settings);
        if (search.fault(seen, true) > search.fault(search.now, true) + tie) continue;
        search.keep(std::move(settings), seen);
        return;
    }
}

} // namespace

void refine(Search& search) {
    for (const auto step : {prune, part_twins, find_color, deepen_color, find_highlight, clear_chequers, hold_still})
        step(search);
}

} // namespace shadelab
