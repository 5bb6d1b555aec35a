#include "core/trial/light_types.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace shadelab {
namespace {

constexpr std::size_t most_tried = 8;

/// A number for each input that may choose the type, by its pattern.
using Numbers = std::map<std::string, double>;

class TypeTrial {
public:
    TypeTrial(Stand stand, const Pose& pose, const Look& lit) : stand_(std::move(stand)), pose_(pose), lit_(lit) {}

    std::vector<Setting> run() {
        Numbers chosen;
        for (const Setting& option : report_->guesses.light_types) {
            const std::optional<std::array<double, 4>> numbers = type_numbers_of(report_->inputs, option.pattern);
            if (!numbers) return {};
            chosen[option.pattern] = numbers->front();
            absent_[option.pattern] = numbers->back();
        }
        const Numbers point = nearest_for(LightType::point, chosen);
        const Numbers directional = nearest_for(LightType::directional, point);
        const Numbers spot = nearest_for(LightType::spot, point);

        std::vector<Setting> settings;
        for (const auto& [pattern, number] : point)
            if (number != directional.at(pattern) || number != spot.at(pattern))
                settings.push_back(
                    type_setting(pattern, {number, directional.at(pattern), spot.at(pattern), absent_.at(pattern)}));
        return settings;
    }

private:
    /// `start`, with the fewest numbers changed that light the mesh as this type should.
    Numbers nearest_for(LightType type, const Numbers& start) {
        std::vector<Numbers> queue{start};
        for (std::size_t next = 0; next < std::min(queue.size(), most_tried); ++next) {
            if (serves(type, queue[next])) return queue[next];
            for (const Setting& option : report_->guesses.light_types) {
                Numbers numbers = queue[next];
                numbers[option.pattern] = option.value.front();
                if (std::ranges::count(queue, numbers) == 0) queue.push_back(std::move(numbers));
            }
        }
        return start;
    }

    bool serves(LightType type, const Numbers& numbers) {
        inputs_ = report_->inputs;
        for (const auto& [pattern, number] : numbers)
            apply_setting(type_setting(pattern, {number, number, number, absent_.at(pattern)}), inputs_);
        if (!behaviours_.contains(numbers)) behaviours_[numbers] = behaviour();
        if (behaviours_[numbers] != type) return false;

        light() = {.type = type};
        if (type == LightType::directional) light().power = 1;
        Image picture;
        const Look look = glance(stand_, pose_, picture);
        return look.follows > 0.7F && fault_of(look, false) < fault_of(lit_, false) + 0.1F &&
               look.body > 0.6F * lit_.body && look.tint > lit_.tint - 0.1F &&
               measure_drift(stand_, pose_, picture) < lit_.drift + 0.01F;
    }

    /// Only a spot heeds its cone, and only a directional light is the same from any distance.
    LightType behaviour() {
        const auto drawn = [&](float cone, float distance) {
            light() = {
                .type = LightType::spot, .power = 1, .falloff = Falloff::none, .inner = cone, .outer = 1.2F * cone};
            Pose pose = pose_;
            pose.light *= distance;
            return stand_.draw(pose, trial_side);
        };
        const Image wide = drawn(50, 1);
        if (mean_difference(wide, drawn(3, 1)) > 0.01F) return LightType::spot;
        return mean_difference(wide, drawn(50, 0.5F)) > 0.002F ? LightType::point : LightType::directional;
    }

    Light& light() { return stand_.view.state.lights.at(0); }

    Stand stand_;
    const Pose pose_;
    const Look lit_;
    const std::shared_ptr<const ShaderReport> report_ = stand_.view.shader->report;
    std::vector<ShaderInput>& inputs_ = stand_.own_inputs();
    Numbers absent_; ///< For the lights that the scene lacks.
    std::map<Numbers, LightType> behaviours_;
};

} // namespace

std::optional<std::array<double, 4>> type_numbers_of(std::span<const ShaderInput> inputs, std::string_view pattern) {
    const auto input =
        std::ranges::find_if(inputs, [&](const ShaderInput& each) { return take_indices(each.name).first == pattern; });
    if (input == inputs.end()) return std::nullopt;
    if (input->bound_to.ends_with(".type")) return input->type_numbers;
    if (input->bound_to.ends_with(".enabled")) return {{1, 1, 1, 0}};
    if (!input->bound_to.empty()) return std::nullopt;
    const double number = input->initial.at(0);
    return {{number, number, number, number}};
}

Setting type_setting(const std::string& pattern, const std::array<double, 4>& numbers) {
    return {.pattern = pattern,
            .source = {"light.type"},
            .type_numbers = numbers,
            .reason = fmt::format("Chosen by trial: {} for a point light, {} for a directional one and {} for a spot.",
                                  numbers[0], numbers[1], numbers[2])};
}

std::vector<Setting> find_light_types(Stand stand, const Pose& pose, const Look& lit) {
    if (stand.view.shader->report->guesses.light_types.empty() || lit.follows.value_or(0) < 0.7F) return {};
    try {
        return TypeTrial(std::move(stand), pose, lit).run();
    } catch (const InputError&) { // A loop that runs too long for one of the types.
        return {};
    }
}

} // namespace shadelab
