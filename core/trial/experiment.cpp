#include "core/trial/experiment.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace shadelab {

FloatImage Experiment::draw(const Pose& pose, int site, Intervention intervention, Shown shown) {
    return stand_.measure(pose, side, site_uniforms(site, shown, intervention));
}

Readings Experiment::read(const Pose& pose, int site) {
    const FloatImage first = draw(pose, site, {}, Shown::first_operand);
    Readings readings;
    if (std::ranges::none_of(first.pixels, [](glm::vec4 pixel) { return pixel.a > 0; })) return readings;
    const FloatImage second = draw(pose, site, {}, Shown::second_operand);
    for (int i = 0; i < side * side; ++i) {
        const std::optional<Point> point = point_at(pose, {i % side, i / side}, side);
        const glm::vec3 a(first.pixels[i]);
        const glm::vec3 b(second.pixels[i]);
        const float cosine = glm::dot(glm::normalize(a), glm::normalize(b));
        if (point && glm::dot(point->normal, point->to_eye) > 0.25F && first.pixels[i].a > 0.999F &&
            std::isfinite(cosine))
            readings.push_back({static_cast<std::size_t>(i), *point, {a, b}, cosine});
    }
    return readings;
}

float Experiment::share_changed(const FloatImage& a, const FloatImage& b, float by) {
    const auto shown = [](glm::vec4 pixel) {
        return glm::any(glm::isnan(pixel)) ? glm::vec3(0) : glm::clamp(glm::vec3(pixel), 0.0F, 1.0F);
    };
    float covered = 0, changed = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i) {
        covered += a.pixels[i].a > 0 ? 1.0F : 0.0F;
        changed +=
            glm::any(glm::greaterThan(glm::abs(shown(a.pixels[i]) - shown(b.pixels[i])), glm::vec3(by))) ? 1.0F : 0.0F;
    }
    return changed / std::max(covered, 1.0F);
}

float Experiment::mean_where(const FloatImage& picture, const Pose& pose, float from, float to,
                             const std::function<float(glm::vec3)>& value) {
    float count = 0, sum = 0;
    for (int i = 0; i < side * side; ++i) {
        const std::optional<Point> point = point_at(pose, {i % side, i / side}, side);
        const float cosine = point ? glm::dot(point->normal, point->to_light) : 2;
        if (cosine < from || cosine > to || picture.pixels[i].a <= 0) continue;
        ++count;
        sum += value(picture.pixels[i]);
    }
    return sum / std::max(count, 1.0F);
}

float change_between(const Readings& a, const Readings& b) {
    float count = 0, sum = 0;
    for (const Reading& one : a)
        if (const auto other = std::ranges::lower_bound(b, one.pixel, {}, &Reading::pixel);
            other != b.end() && other->pixel == one.pixel) {
            ++count;
            sum += std::abs(one.cosine - other->cosine);
        }
    return count > 0 ? sum / count : 1;
}

float mean_of(const Readings& readings, const std::function<float(const Reading&)>& value) {
    float sum = 0;
    for (const Reading& reading : readings)
        sum += value(reading);
    return sum / static_cast<float>(std::max<std::size_t>(readings.size(), 1));
}

Hint hint_at(Expression place, std::string code, std::string message, std::string lesson, Evidence evidence) {
    const Origin origin = place.node != nullptr ? place.stage->tokens.at(place.node->at).origin : Origin();
    return {std::move(code), place.stage->warning_at(origin, std::move(message)), std::move(lesson), evidence};
}

} // namespace shadelab
