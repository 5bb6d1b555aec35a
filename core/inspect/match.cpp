#include "core/inspect/match.hpp"

#include "core/base/strings.hpp"
#include "core/inspect/inspector.hpp"
#include "core/inspect/plots.hpp"

#include <numbers>

namespace shadelab {
namespace {

/// A number that may set the highlight's width, and the range in which to try it.
struct Knob {
    std::string uniform;
    float low = 0, high = 0;

    /// Widths go by ratios, so 0 to 1 runs over the range's logarithm.
    [[nodiscard]] float value_at(double place) const { return static_cast<float>(low * std::pow(high / low, place)); }
};

/// The material's shininess, then the user's floats: first those whose names speak of a width.
std::vector<Knob> knobs_of(const PreparedView& view) {
    std::vector<Knob> knobs;
    for (const ShaderInput& input : view.shader->report->inputs) {
        if (input.is_attribute || input.type.name != "float" || !source_of(input, view.state.view).empty()) continue;
        const auto [low, high] = input.annotation.range.value_or(std::pair(1e-3F, 1e4F));
        if (high > 0) knobs.push_back({input.name, low > 0 ? low : high * 1e-3F, high});
    }
    std::stable_partition(knobs.begin(), knobs.end(), [](const Knob& knob) {
        const std::string name = to_lower(knob.uniform);
        return contains(name, "rough") || contains(name, "alpha") || contains(name, "shin") ||
               is_one_of(name, {"n", "m", "exponent"});
    });
    knobs.insert(knobs.begin(), {"", 0.5F, 20'000});
    return knobs;
}

PreparedView with_knob(PreparedView view, const Knob& knob, float value) {
    if (knob.uniform.empty())
        view.materials.front().front.shininess = value;
    else
        view.state.view.uniforms[knob.uniform] = std::vector<double>{value};
    return view;
}

/// With a peak of 1, or empty if there is no highlight.
Curve shape_of(Curve curve) {
    const float peak = std::ranges::max(curve, {}, [](glm::vec2 point) { return point.y; }).y;
    if (peak <= 0) return {};
    for (glm::vec2& point : curve)
        point.y /= peak;
    return curve;
}

double relative_distance(const Curve& curve, const Curve& goal) {
    if (curve.empty() || goal.empty()) return curve.size() == goal.size() ? 0 : INFINITY;
    double difference = 0, size = 0;
    for (std::size_t i = 0; i < goal.size(); ++i) {
        difference += std::pow(curve[i].y - goal[i].y, 2);
        size += std::pow(goal[i].y, 2);
    }
    return std::sqrt(difference / size);
}

/// The place from 0 to 1 at which `cost` is least: a coarse scan, then a golden-section search round its best.
double minimise(const std::function<double(double)>& cost) {
    constexpr int steps = 16;
    std::vector<double> costs;
    for (int i = 0; i <= steps; ++i)
        costs.push_back(cost(static_cast<double>(i) / steps));
    const auto best = static_cast<double>(std::ranges::min_element(costs) - costs.begin());

    double low = std::max(best - 1, 0.0) / steps;
    double high = std::min<double>(best + 1, steps) / steps;
    while (high - low > 2e-5) {
        const double inset = (high - low) / std::numbers::phi;
        if (cost(high - inset) < cost(low + inset))
            high = low + inset;
        else
            low = high - inset;
    }
    return (low + high) / 2;
}

} // namespace

HighlightMatch match_highlight(Inspector& inspector, const PreparedView& view, const PreparedView& reference,
                               float incidence, Progress& progress) {
    const auto highlight = [&](const PreparedView& of) {
        return shape_of(plot_lobe(inspector, of, incidence, progress).highlight);
    };
    const Curve goal = highlight(reference);
    if (goal.empty()) throw InputError("", "the view to match has no highlight");
    require_shaders(view);

    for (const Knob& knob : knobs_of(view)) {
        const auto shape_at = [&](double place) { return highlight(with_knob(view, knob, knob.value_at(place))); };
        if (relative_distance(shape_at(0.25), shape_at(0.9)) < 1e-3) continue;
        const auto cost = [&](double place) { return relative_distance(shape_at(place), goal); };
        const double place = minimise(cost);
        return {knob.uniform, knob.value_at(place), static_cast<float>(cost(place))};
    }
    throw InputError("", "this view's model has no highlight that a shininess or a roughness widens");
}

} // namespace shadelab
