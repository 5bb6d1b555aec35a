#include "core/trial/choose.hpp"

#include "core/base/strings.hpp"
#include "core/trial/look.hpp"
#include "core/trial/map_switches.hpp"
#include "core/trial/other_lights.hpp"
#include "core/trial/prices.hpp"

#include <fmt/core.h>

#include <set>

namespace shadelab {
namespace {

using Settings = std::vector<Setting>;

constexpr float faultless = 0.15F;  ///< Below this, nothing is tried.
constexpr float least_gain = 0.15F; ///< What a change must bring.
constexpr float tie = 0.06F;        ///< Within this, the variation that is listed first wins.
constexpr int usual_looks = 600, costly_looks = 80;
constexpr int costly_iterations = 96;

/// Fewer for a shader with long loops. Iterations decide and not the clock, so that the choice is always the same.
int looks_for(Stand stand) {
    if (!is_guarded(stand.view)) return usual_looks;
    stand.view.state.loop_limit = std::min(stand.view.state.loop_limit, costly_iterations);
    try {
        static_cast<void>(stand.draw({}, 4));
        return usual_looks;
    } catch (const InputError&) {
        return costly_looks;
    }
}

/// Stops at the first draw, with the worst of looks, if that gives the picture `known`.
Look look_at(Stand& stand, const Pose& pose, float fault_to_beat, const Image* known = nullptr) {
    const Image picture = stand.draw(pose, trial_side);
    if (known != nullptr && picture.pixels == known->pixels) return {};
    Look look = glance_after(stand, pose, picture);
    // A light that is a constant in the text does not turn with the scene, so its drift says nothing of spaces.
    if (look.follows && fault_of(look, false) < fault_to_beat) look.drift = measure_drift(stand, pose, picture);
    return look;
}

bool passes(const Look& look) {
    return fault_of(look, false) < 0.6F && look.drift < 0.03F;
}

/// What a tumbled mesh looks like if its normals stay behind.
bool is_painted_on(const Look& look) {
    return look.follows.value_or(0) < 0.7F;
}

bool gives_color(const Variation& variation) {
    return variation.settings.front().source.name == "material.diffuse";
}

bool blacks_out_several(const Variation& variation) {
    return variation.settings.size() > 1 && std::ranges::all_of(variation.settings, [](const Setting& setting) {
               return setting.image == "black" || (setting.value.size() == 4 && setting.value[0] == 0);
           });
}

/// A greedy descent: the best single variation, again and again.
class Search {
public:
    explicit Search(Stand& stand) : stand_(stand), guessed_(stand.view.shader->report) {
        // A value that makes a short loop endless must not be waited for.
        if (int& limit = stand.view.state.loop_limit; most_looks_ == usual_looks)
            limit = std::min(limit, 5 * costly_iterations);
    }

    Choice run() {
        stand_.skip_unseen_faces(trial_side);
        const Look first = now_ = look({});
        descend(true);
        follow_lead();
        // A change of space that only comes close would hide a mistake in the shader.
        const bool is_inexact = now_.drift > 0.012F && now_.drift > first.drift / 4;
        if (has_geometry_ && (is_inexact || now_.follows.value_or(1) < 0.7F)) {
            chosen_.clear();
            now_ = first;
            descend(false);
        }
        // More light is no cure for normals that do not turn with the mesh, but such a shader can be right at rest.
        if (!passes(now_) && is_painted_on(first) &&
            (now_.is_flat() || try_look({}, 0, {}, nullptr).value_or(Look()).follows > 0.8F))
            start_again_at_rest();
        else if (now_.follows.value_or(0) < 0.5F && first.is_flat())
            try_at_rest();
        prune();
        part_twins();
        find_color();
        deepen_color();
        find_highlight();
        clear_chequers();
        hold_still();
        // Where nothing has helped, the guesses say more.
        const bool is_placed_better = now_.size > first.size + 0.2F || now_.offset < first.offset - 0.2F;
        const bool has_own_light =
            !now_.follows && !first.follows &&
            (first.contrast > 0.25F || (first.contrast > 0.1F && first.bright > 0.3F && first.shade < 0.6F));
        const bool glares_no_more = first.shade > 0.8F && now_.shade < 0.5F && !now_.is_flat();
        if (!is_placed_better && !glares_no_more &&
            (has_own_light || now_.is_flat() || (now_.follows.value_or(1) < 0.3F && !first.is_flat())))
            chosen_.clear();
        now_ = chosen_.empty() ? first : look(chosen_, Pose{.mesh = tumbled()});
        const std::string_view symptom = symptom_of(now_);
        std::string seen = symptom.empty() ? "On a small sphere, the bright side followed the light and stayed put "
                                             "when the camera and the mesh turned."
                                           : fmt::format("On a small sphere, {}.", symptom);
        if (!chosen_.empty()) seen += fmt::format(" That is with {} of the first guesses changed.", chosen_.size());
        feed(chosen_);
        Choice choice{chosen_, find_map_switches(stand_, pose_, now_), passes(now_), seen};
        if (std::optional<Setting> sun = place_sun(stand_, pose_, now_)) {
            choice.seen += fmt::format(" It gets a directional light as a point, {:.0f} radii away.", *sun->sun_radii);
            choice.provisions.push_back(std::move(*sun));
        }
        return choice;
    }

private:
    /// The best that has been seen of the settings with which the picture heeds the light.
    struct Lead {
        Settings settings;
        float fault = INFINITY;
        bool is_geometry = false;
    };

    /// A shader that is given the material's colour should show it.
    [[nodiscard]] float fault(const Look& look, bool with_geometry) const {
        // A pure grey is most likely a view for debugging, from which no further change leads to the colour.
        const float pallor = look.is_tinted() ? 0 : std::abs(look.tint) < 0.01F ? 0.35F : 0.25F;
        return fault_of(look, with_geometry) + (takes_color_ ? pallor : 0);
    }

    void feed(const Settings& settings) {
        inputs_ = guessed_->inputs;
        for (const Setting& setting : settings)
            apply_setting(setting, inputs_);
    }

    /// Nothing if it cannot be drawn.
    std::optional<Look> try_look(const Settings& settings, float fault_to_beat, const Pose& pose, const Image* known) {
        stand_.progress.report(0);
        ++looks_;
        feed(settings);
        try {
            return look_at(stand_, pose, fault_to_beat, known);
        } catch (const InputError&) {   // A loop that runs too long with these values, say.
            looks_ += usual_looks / 20; // That takes as long as many looks.
            return std::nullopt;
        }
    }

    Look look(const Settings& settings, const std::optional<Pose>& pose = {}) {
        return try_look(settings, INFINITY, pose.value_or(pose_), nullptr).value_or(Look());
    }

    /// Empty if it cannot be drawn.
    Image picture_with(const Settings& settings, const Pose& pose) {
        feed(settings);
        try {
            return stand_.draw(pose, trial_side);
        } catch (const InputError&) {
            return {};
        }
    }

    [[nodiscard]] static Settings with(Settings settings, const Variation& variation, std::string_view symptom) {
        for (Setting setting : variation.settings) {
            std::erase_if(settings, [&](const Setting& other) { return other.pattern == setting.pattern; });
            setting.reason = fmt::format("Chosen by trial: with the first guess, {}.",
                                         symptom.empty() ? "the lighting was poorer" : symptom);
            if (setting.w) setting.reason += fmt::format(" Its w is {}.", *setting.w);
            settings.push_back(std::move(setting));
        }
        return settings;
    }

    /// Takes the variation that gains most on top of `base`, if any gains enough.
    bool step(const Settings& base, bool varies_geometry) {
        float best_gain = least_gain - tie;
        std::optional<std::tuple<Settings, Look, bool>> best;
        const Image unvaried = picture_with(base, pose_);
        // Where only the material's colour is missing, no other space can bring it, and its own source is likeliest to.
        std::vector<Variation> variations = guessed_->guesses.variations;
        if (fault_of(now_, true) <= faultless) {
            varies_geometry = false;
            std::stable_partition(variations.begin(), variations.end(), gives_color);
        }
        for (const Variation& variation : variations) {
            const bool is_geometry = variation.is_geometry;
            const float to_beat = fault(now_, is_geometry) - best_gain - tie;
            if (to_beat <= 0 || looks_ > most_looks_ || (is_geometry && !varies_geometry) ||
                too_slow_.contains(variation.settings.front().pattern))
                continue;
            Settings settings = with(base, variation, symptom_of(now_));
            // Another space may give the same picture, and differ when the scene turns.
            const bool may_steady = is_geometry && (now_.drift > 0.003F || &base != &chosen_);
            const std::optional<Look> drawn = try_look(settings, to_beat, pose_, may_steady ? nullptr : &unvaried);
            if (!drawn && variation.settings.size() == 1 && !unvaried.pixels.empty())
                too_slow_.insert(variation.settings.front().pattern);
            const Look seen = drawn.value_or(Look());
            const float left = fault(seen, is_geometry) + price_of(variation, now_, seen);
            if (seen.follows && left < lead_.fault) lead_ = {settings, left, is_geometry};
            if (left >= to_beat) continue;
            best_gain = fault(now_, is_geometry) - left;
            best.emplace(std::move(settings), seen, is_geometry);
        }
        if (!best) return false;
        chosen_ = std::get<Settings>(*best);
        now_ = std::get<Look>(*best);
        has_geometry_ = has_geometry_ || std::get<bool>(*best);
        return true;
    }

    void descend(bool varies_geometry) {
        while (fault(now_, true) > faultless && looks_ <= most_looks_) {
            if (step(chosen_, varies_geometry)) continue;
            // Where no one change helps, a switch may be hiding the effect of another, or stray lights outshining it.
            const auto step_past = [&](const Variation& group) {
                return step(with(chosen_, group, symptom_of(now_)), varies_geometry);
            };
            const Guesses& guesses = guessed_->guesses;
            const bool is_dead = !now_.follows || now_.is_flat();
            if (is_dead && !guesses.switches.settings.empty() && step_past(guesses.switches)) continue;
            const auto blackout = std::ranges::find_if(guesses.variations, blacks_out_several);
            if (passes(now_) || blackout == guesses.variations.end() || !step_past(*blackout)) break;
        }
    }

    /// A chequer or a mirror gains more in one step than a light that is still too dim, but leads nowhere.
    void follow_lead() {
        if (now_.follows || lead_.settings.empty()) return;
        const auto deaf = std::tuple(chosen_, now_, has_geometry_);
        chosen_ = lead_.settings;
        has_geometry_ = has_geometry_ || lead_.is_geometry;
        now_ = look(chosen_);
        descend(true);
        if (now_.follows.value_or(0) < 0.8F) std::tie(chosen_, now_, has_geometry_) = deaf;
    }

    void start_again_at_rest() {
        pose_ = {};
        chosen_.clear();
        now_ = look({});
        descend(false);
    }

    /// The switch that turns the lighting on gains little, if the normals then do not turn with the mesh.
    void try_at_rest() {
        const auto tumbling = std::tuple(chosen_, now_, pose_);
        start_again_at_rest();
        if (now_.follows.value_or(0) < 0.8F) std::tie(chosen_, now_, pose_) = tumbling;
    }

    /// Twice the light may still look like lighting.
    void part_twins() {
        for (const Variation& variation : guessed_->guesses.variations) {
            if (!variation.parts_twins || now_.body < 0.8F) continue;
            Settings settings = with(chosen_, variation, "one light or map counted twice");
            const Look seen = look(settings);
            if (seen.body > now_.body - 0.05F || fault(seen, true) > fault(now_, true) + tie) continue;
            chosen_ = std::move(settings);
            now_ = seen;
        }
    }

    /// Takes the first variation that is worth trying, tints the mesh so far, and lights it no worse.
    void tint_by(const auto& is_worth_trying, float least_tint, std::string_view symptom) {
        for (const Variation& variation : guessed_->guesses.variations) {
            if (!is_worth_trying(variation) || looks_ > 2 * most_looks_) continue;
            Settings settings = with(chosen_, variation, symptom);
            const Look seen = look(settings);
            if (seen.tint < least_tint || fault(seen, true) > fault(now_, true) + tie) continue;
            chosen_ = std::move(settings);
            now_ = seen;
            return;
        }
    }

    /// A grey mesh may have a factor of no known name that is meant for its colour.
    void find_color() {
        constexpr float grey = 0.03F, fully_tinted = 0.4F;
        if (takes_color_ || !now_.follows || std::abs(now_.tint) > grey) return;
        tint_by(gives_color, fully_tinted, "the material's colour did not show");
    }

    /// A switch may be putting a white stand-in in the colour's place, or beside it.
    void deepen_color() {
        constexpr float pale = 0.25F, clearly = 0.12F;
        if (!takes_color_ || !passes(now_) || now_.tint > pale) return;
        const auto turns_off = [&](const Variation& variation) {
            const Setting& setting = variation.settings.front();
            return variation.settings.size() == 1 && setting.value == std::vector{0.0} && starts_on(setting.pattern);
        };
        tint_by(turns_off, now_.tint + clearly, "the material's colour was pale");
    }

    /// Whether it is a bool or a whole number that does not start at 0.
    [[nodiscard]] bool starts_on(const std::string& name) const {
        const auto input = std::ranges::find(guessed_->inputs, name, &ShaderInput::name);
        return input != guessed_->inputs.end() && input->type.scalar != Scalar::real &&
               input->initial > std::vector{0.0};
    }

    /// A shader that is given the shininess, or mirrors a vector, should show a highlight. A switch, a black factor or
    /// a wrong unit may be hiding it.
    void find_highlight() {
        constexpr float visible = 0.1F, faint = 0.004F;
        const bool has_exponent = takes("material.shininess");
        if (!passes(now_) || (!has_exponent && !guessed_->glsl.mentions("reflect"))) return;
        feed(chosen_);
        const bool is_off = has_exponent && measure_shine(stand_, pose_) < faint;
        if (!is_off && now_.gloss > visible) return;
        for (const Variation& variation : guessed_->guesses.variations) {
            if (variation.is_geometry || variation.settings.size() > 1 || looks_ > 2 * most_looks_) continue;
            const Setting& setting = variation.settings.front();
            const bool is_likely = setting.source.name == "material.gloss" || setting.value == std::vector{1.0};
            if (!is_likely && !is_off) continue;
            Settings settings = with(chosen_, variation, "no highlight showed");
            const Look seen = look(settings);
            if (fault(seen, true) > fault(now_, true) + (is_off ? 2 * least_gain : tie) ||
                seen.tint < now_.tint / 4 - 0.02F)
                continue;
            if (!(is_likely && seen.gloss > now_.gloss + visible / 2) &&
                !(is_off && measure_shine(stand_, pose_) > faint))
                continue;
            chosen_ = std::move(settings);
            now_ = seen;
            if (has_exponent) return; // Else more diffuse light may have passed for a highlight.
        }
    }

    /// A chequer shows that a texture is missing, but a plain one that lights as well hides less of the lighting.
    void clear_chequers() {
        for (const Variation& variation : guessed_->guesses.variations) {
            const Setting& setting = variation.settings.front();
            const bool is_plain = is_one_of(setting.image, {"white", "black"}) || setting.value.size() == 4;
            if (variation.settings.size() > 1 || !is_plain || !is_chequered(setting.pattern) ||
                looks_ > 2 * most_looks_)
                continue;
            Settings settings = with(chosen_, variation, "a chequered stand-in showed");
            const Look seen = look(settings);
            // The dark squares may have tamed a strong light.
            const float slack = setting.image == "white" ? 0.4F : tie;
            const bool lights = passes(seen) || (!passes(now_) && seen.bright > 0.3F && seen.spread > 0.15F);
            if (!lights || fault(seen, false) + price_of(variation, now_, seen) > fault(now_, false) + slack) continue;
            chosen_ = std::move(settings);
            now_ = seen;
        }
    }

    /// A sphere looks the same when it turns. One light among several may be in a wrong space, and the others hide it.
    void hold_still() {
        if (!now_.follows || pose_.mesh != tumbled()) return;
        const float change = change_by_turning(chosen_);
        if (change < 0.04F) return;
        for (const Variation& variation : guessed_->guesses.variations) {
            if (!variation.is_geometry || ++looks_ > 2 * most_looks_) continue;
            Settings settings = with(chosen_, variation, "the light slid over the mesh when the mesh turned");
            if (change_by_turning(settings) > change / 6) continue;
            const Look seen = look(settings);
            if (fault(seen, true) > fault(now_, true) + tie) continue;
            chosen_ = std::move(settings);
            now_ = seen;
            return;
        }
    }

    float change_by_turning(const Settings& settings) {
        const Image resting = picture_with(settings, {}), turned = picture_with(settings, pose_);
        return resting.pixels.empty() || turned.pixels.empty() ? 1 : mean_difference(resting, turned);
    }

    [[nodiscard]] bool is_chequered(const std::string& pattern) const {
        return std::ranges::count(chosen_, pattern, &Setting::pattern) == 0 &&
               std::ranges::any_of(guessed_->inputs, [&](const ShaderInput& input) {
                   return input.initial_image == "checker" && take_indices(input.name).first == pattern;
               });
    }

    [[nodiscard]] bool takes(std::string_view source) const {
        return std::ranges::count(guessed_->inputs, source, &ShaderInput::bound_to) > 0;
    }

    /// Drops what came in with a group, or was made needless by a later change.
    void prune() {
        for (std::size_t i = chosen_.size(); chosen_.size() > 1 && i-- > 0 && looks_ < 2 * most_looks_;) {
            Settings without = chosen_;
            without.erase(without.begin() + static_cast<std::ptrdiff_t>(i));
            const Look seen = look(without);
            if (fault(seen, true) > fault(now_, true) + 0.01F || seen.gloss < now_.gloss - 0.05F ||
                chosen_[i].source.as_bytes || chosen_[i].source.name.starts_with("light.specular") ||
                chosen_[i].source.space != Space::world)
                continue;
            chosen_ = std::move(without);
            now_ = seen;
        }
    }

    Stand& stand_;
    std::shared_ptr<const ShaderReport> guessed_;
    std::vector<ShaderInput>& inputs_ = stand_.own_inputs(); ///< What the stand draws with.
    bool takes_color_ = takes("material.diffuse");
    Pose pose_{.mesh = tumbled()};
    Settings chosen_;
    Look now_;
    Lead lead_;
    bool has_geometry_ = false;
    std::set<std::string> too_slow_; ///< Inputs that have made a loop too long, and are not varied again.
    int looks_ = 0, most_looks_ = looks_for(stand_);
};

} // namespace

Choice choose_settings(Stand stand) {
    return Search(stand).run();
}

bool is_lit(Stand stand) {
    const Look look = look_at(stand, {.mesh = tumbled()}, INFINITY);
    return passes(look) && fault_of(look, false) < 2 * faultless;
}

} // namespace shadelab
