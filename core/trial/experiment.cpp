#include "core/trial/experiment.hpp"

#include <glm/geometric.hpp>

#include <algorithm>

namespace shadelab {
namespace {

constexpr int side = 40;

float mean_over_both(const Readings& a, const Readings& b, const auto& distance) {
    float count = 0, sum = 0;
    for (const Reading& one : a)
        if (const Reading* other = reading_at(b, one.pixel)) {
            ++count;
            sum += distance(one, *other);
        }
    return count > 0 ? sum / count : 1;
}

} // namespace

std::optional<Site> Experiment::site_of(const Value& value) const {
    const auto found = std::ranges::find(sites_, value.node, &Expression::node);
    return found == sites_.end() ? std::nullopt : std::optional(Site{static_cast<int>(found - sites_.begin())});
}

FloatImage Experiment::draw(const Pose& pose, Site site, Intervention intervention, Shown shown) {
    return stand_.measure(pose, side, site_uniforms(site, shown, intervention));
}

const Experiment::Truth& Experiment::truth_for(const Pose& pose) {
    for (const Truth& known : truths_)
        if (known.pose.light == pose.light && known.pose.mesh == pose.mesh) return known;
    Truth& truth = truths_.emplace_back(Truth{pose});
    for (int i = 0; i < side * side; ++i) {
        const std::optional<Point> point = point_at(pose, {i % side, i / side}, side);
        truth.points.push_back(point && glm::dot(point->normal, point->to_eye) > 0.2F ? point : std::nullopt);
    }
    return truth;
}

Readings Experiment::read(const Pose& pose, Site site) {
    const FloatImage first = draw(pose, site, {}, Shown::first_operand);
    Readings readings;
    if (std::ranges::none_of(first.pixels, [](const glm::vec4& pixel) { return pixel.a > 0; })) return readings;
    const FloatImage second = draw(pose, site, {}, Shown::second_operand);
    const Truth& truth = truth_for(pose);
    for (std::size_t i = 0; i < truth.points.size(); ++i) {
        const std::optional<Point>& point = truth.points[i];
        if (!point || first.pixels[i].a < 0.999F) continue;
        const glm::vec3 a(first.pixels[i]);
        const glm::vec3 b(second.pixels[i]);
        const std::array lengths{glm::length(a), glm::length(b)};
        if (const float cosine = glm::dot(a, b) / (lengths[0] * lengths[1]); std::isfinite(cosine))
            readings.push_back({i, *point, {a / lengths[0], b / lengths[1]}, lengths, cosine});
    }
    return readings;
}

Hint Experiment::hint_at(const Value& place, std::string code, std::string message, std::string lesson,
                         Evidence evidence) const {
    return shadelab::hint_at(lineage_.place_of(place), std::move(code), std::move(message), std::move(lesson),
                             evidence);
}

float level_of(glm::vec4 pixel) {
    return std::isnan(pixel.r + pixel.g + pixel.b) ? 0
                                                   : std::clamp(std::max({pixel.r, pixel.g, pixel.b}), -50.0F, 50.0F);
}

float level_at(const FloatImage& picture, const Readings& readings) {
    return mean_of(readings, [&](const Reading& r) { return level_of(picture.pixels[r.pixel]); });
}

float share_changed(const FloatImage& a, const FloatImage& b, float by) {
    const auto shown = [](float channel) { return channel > 0 ? std::min(channel, 1.0F) : 0; };
    const auto differs = [&](float one, float other) { return std::abs(shown(one) - shown(other)) > by; };
    float covered = 0, changed = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i) {
        const glm::vec4& one = a.pixels[i];
        const glm::vec4& other = b.pixels[i];
        if (one.a <= 0) continue;
        ++covered;
        if (differs(one.r, other.r) || differs(one.g, other.g) || differs(one.b, other.b)) ++changed;
    }
    return changed / std::max(covered, 1.0F);
}

float mean_of(const Readings& readings, const Measure& value) {
    float sum = 0;
    for (const Reading& reading : readings)
        sum += value(reading);
    return sum / static_cast<float>(std::max<std::size_t>(readings.size(), 1));
}

Readings where_positive(Readings readings, const Measure& value) {
    std::erase_if(readings, [&](const Reading& r) { return value(r) <= 0; });
    return readings;
}

const Reading* reading_at(const Readings& readings, std::size_t pixel) {
    const auto found = std::ranges::lower_bound(readings, pixel, {}, &Reading::pixel);
    return found != readings.end() && found->pixel == pixel ? &*found : nullptr;
}

float change_between(const Readings& a, const Readings& b) {
    return mean_over_both(a, b,
                          [](const Reading& one, const Reading& other) { return std::abs(one.cosine - other.cosine); });
}

float change_between(const Readings& a, const Readings& b, std::size_t operand) {
    return mean_over_both(a, b, [&](const Reading& one, const Reading& other) {
        return glm::distance(one.directions[operand], other.directions[operand]);
    });
}

Hint hint_at(Expression place, std::string code, std::string message, std::string lesson, Evidence evidence) {
    const Origin origin = place.node != nullptr ? place.stage->tokens.at(place.node->at).origin : Origin();
    return {std::move(code), place.stage->warning_at(origin, std::move(message)), std::move(lesson), evidence};
}

} // namespace shadelab
