#include "core/trial/spot_light.hpp"

#include "core/base/strings.hpp"
#include "core/trial/cosines.hpp"
#include "core/trial/light_types.hpp"
#include "core/trial/places.hpp"
#include "core/trial/search.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>

namespace shadelab {
namespace {

constexpr float inner = 5, outer = 6; ///< From the light, the sphere has a radius of 10 degrees.
constexpr std::size_t most_ways = 300;

struct ConeLight {
    float inside = 1;  ///< As a share of what a point light gives there.
    float spilled = 0; ///< The same outside the cone, as a share of `inside`.

    /// The spot's code may have a stronger falloff than the point light's.
    [[nodiscard]] bool is_right(float least) const { return inside > least && spilled < 0.4F; }
};

/// Compares the stand's pictures under a spot with those that it gave at first under a point light and a black one.
class ConeGauge {
public:
    ConeGauge(Stand& stand, const Pose& pose)
        : stand_(stand), pose_(pose), point_(drawn({}, pose)), unlit_(drawn({.color = {}}, pose)) {
        // The shader has a colour of its own.
        if (unlit_.pixels == point_.pixels) unlit_ = drawn({}, {.light = -pose.light, .mesh = pose.mesh});
    }

    ConeLight measure(float turn) {
        Pose turned = pose_;
        turned.turn = turn;
        const Image spot = drawn({.type = LightType::spot, .inner = inner, .outer = outer}, turned);
        // What the spot adds, what the point light does, and a count of the pixels.
        glm::vec3 inside(0), outside(0), shade(0);
        for (int y = 0; y < trial_side; ++y)
            for (int x = 0; x < trial_side; ++x) {
                const std::optional<Point> point = point_at({}, {x, y}, trial_side);
                if (!point || spot.at(x, y).a < 255) continue;
                const float cosine = glm::dot(point->normal, point->to_light);
                const float angle =
                    glm::degrees(std::acos(std::min(glm::dot(point->to_light, glm::normalize(pose_.light)), 1.0F)));
                const glm::vec3 added(spot.at(x, y).r - unlit_.at(x, y).r, point_.at(x, y).r - unlit_.at(x, y).r, 1);
                if (cosine < -0.05F) shade += added;
                if (cosine > 0.2F && angle < inner - 1) inside += added;
                if (cosine > 0.2F && angle > outer + 1) outside += added;
            }
        // Either may bring ambient light of its own.
        for (glm::vec3* region : {&inside, &outside})
            *region -= shade * region->z / std::max(shade.z, 1.0F);
        if (inside.y < 1 || outside.y < 1) return {};
        const float share = inside.x / inside.y;
        return {share, outside.x / outside.y / std::max(share, 0.05F)};
    }

    bool keeps_point_light() { return mean_difference(drawn({}, pose_), point_) < 0.003F; }

private:
    Image drawn(const Light& light, const Pose& pose) {
        stand_.view.state.lights = {light};
        return stand_.draw(pose, trial_side);
    }

    Stand& stand_;
    Pose pose_;
    Image point_, unlit_;
};

bool is_cone(std::string_view source) {
    return contains(source, "inner") || contains(source, "outer");
}

/// One choice of several, of which the first changes nothing.
using Options = std::vector<Settings>;

Options types_for_spot(const ShaderReport& report) {
    Options options{{}};
    for (const Setting& option : report.guesses.light_types) {
        std::optional<std::array<double, 4>> numbers = type_numbers_of(report.inputs, option.pattern);
        if (!numbers || (*numbers)[2] == option.value.front()) continue;
        (*numbers)[2] = option.value.front();
        options.push_back({type_setting(option.pattern, *numbers)});
    }
    return options;
}

/// The inner and the outer angle change together.
Options units_of_cone(const ShaderReport& report) {
    Options options{{}};
    using Unit = std::pair<std::string_view, std::string_view>;
    for (const auto& [of_inner, of_outer] :
         {Unit{"light.cos_inner", "light.cos_outer"}, Unit{"light.inner_radians", "light.outer_radians"},
          Unit{"light.inner_degrees", "light.outer_degrees"}}) {
        Settings settings;
        for (const ShaderInput& input : report.inputs) {
            const auto [pattern, element] = take_indices(input.name);
            Source source = parse_source(input.bound_to).value_or(Source());
            const std::string_view name = contains(source.name, "inner") ? of_inner : of_outer;
            if (element > 0 || !is_cone(source.name) || source.name == name) continue;
            source.name = name;
            settings.push_back({pattern, source});
        }
        if (!settings.empty()) options.push_back(std::move(settings));
    }
    return options;
}

Options varied_alone(const ShaderReport& report, const auto& fits) {
    Options options{{}};
    for (const Variation& variation : report.guesses.variations)
        if (variation.settings.size() == 1 && fits(variation.settings.front())) options.push_back(variation.settings);
    return options;
}

/// Every way to take one of each, those with the fewest changes first.
Options combined(std::initializer_list<Options> choices) {
    Options ways{{}};
    for (const Options& options : choices) {
        Options longer;
        for (const Settings& option : options)
            for (Settings way : ways) {
                way.insert(way.end(), option.begin(), option.end());
                longer.push_back(std::move(way));
            }
        ways = std::move(longer);
    }
    std::ranges::stable_sort(ways, {}, &Settings::size);
    ways.resize(std::min(ways.size(), most_ways));
    return ways;
}

Options ways_to_feed_spot(const ShaderReport& report, const ShaderInput& cone) {
    const auto is_axis = [](const Setting& setting) {
        return is_one_of(setting.source.name, {"light.direction", "light.to_light"});
    };
    // A switch, a penumbra, or a part of the falloff.
    const std::string owner = take_indices(cone.name.substr(0, cone.name.rfind('.') + 1)).first;
    const auto is_of_spot = [&](const Setting& setting) {
        const std::string name = to_lower(setting.pattern);
        const bool is_beside_cone = !owner.empty() && setting.pattern.starts_with(owner);
        return is_off_or_on(setting) && (is_beside_cone || contains(name, "penumbra") || contains(name, "spot")) &&
               std::ranges::count(report.guesses.light_types, setting.pattern, &Setting::pattern) == 0;
    };
    return combined({types_for_spot(report), varied_alone(report, is_axis), units_of_cone(report),
                     varied_alone(report, is_of_spot)});
}

const ShaderInput* cone_of(const ShaderReport& report) {
    const auto found = std::ranges::find_if(report.inputs, [&](const ShaderInput& input) {
        const bool may_be_alphas = !contains(input.name, "[") && Words(input.name).has_only({"cutoff"});
        return is_cone(input.bound_to) && !may_be_alphas && is_read(report.glsl, input);
    });
    return found == report.inputs.end() ? nullptr : &*found;
}

} // namespace

std::vector<Setting> aim_spot(Stand stand, const Pose& pose) {
    const std::shared_ptr<const ShaderReport> report = stand.view.shader->report;
    const ShaderInput* cone = cone_of(*report);
    if (cone == nullptr) return {};
    std::vector<ShaderInput>& inputs = stand.own_inputs();
    Settings best;
    float brightest = 0.15F;
    try {
        ConeGauge gauge(stand, pose);
        for (Settings& way : ways_to_feed_spot(*report, *cone)) {
            stand.progress.report(0);
            inputs = report->inputs;
            for (Setting& setting : way) {
                if (setting.reason.empty())
                    setting.reason = "Chosen by trial: with the first guess, a spot did not light just its cone.";
                apply_setting(setting, inputs);
            }
            // An axis in a wrong space shows only when the scene turns.
            const ConeLight light = gauge.measure(0);
            if (!light.is_right(brightest) || !gauge.measure(scene_turned.turn).is_right(brightest) ||
                !gauge.keeps_point_light())
                continue;
            best = std::move(way);
            brightest = 1.3F * light.inside;
            if (light.inside > 0.6F) break;
        }
    } catch (const InputError&) { // A loop that runs too long.
    }
    return best;
}

std::optional<Hint> find_spilled_spot(Stand stand) {
    const std::shared_ptr<const ShaderReport> report = stand.view.shader->report;
    const ShaderInput* cone = cone_of(*report);
    if (cone == nullptr || !report->guesses.is_lighting) return std::nullopt;
    if (ConeGauge(stand, {}).measure(0).spilled < 0.7F) return std::nullopt;
    return hint_about(report->glsl, cone->name,
                      fmt::format("a spot lights the mesh outside its cone too. See what {} is compared with, and in "
                                  "which branch{}",
                                  cone->name, inputs_to_set(stand.view, false)));
}

} // namespace shadelab
