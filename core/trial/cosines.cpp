#include "core/trial/cosines.hpp"

#include <glm/geometric.hpp>

#include <utility>

namespace shadelab {
namespace {

Intervention replaced(float value) {
    return {Intervention::Kind::replace, value};
}

float brightness(glm::vec3 color) {
    return std::isnan(color.r + color.g + color.b) ? 0 : glm::dot(glm::clamp(color, 0.0F, 4.0F), glm::vec3(1.0F / 3));
}

/// The dot products that reach the base of a pow() with nothing but clamping on the way.
std::set<const Node*> raised_to_a_power(const Experiment& experiment) {
    const auto only_clamps = [](const Node& node) {
        return node.declared != nullptr || node.kind == Node::Kind::selection ||
               is_one_of(node.text, {"max", "min", "clamp", "abs"});
    };
    std::set<const Node*> raised;
    for (const Expression& site : experiment.sites())
        if (site.node->text == "pow")
            for (const Expression& source : experiment.flow().sources_of(site[0], only_clamps))
                raised.insert(source.node);
    return raised;
}

float distance_to_diffuse(const Readings& readings) {
    const auto distance = [&](float sign) {
        return mean_of(readings, [&](const Reading& r) {
            return std::abs(sign * r.cosine - glm::dot(r.point.normal, r.point.to_light));
        });
    };
    return std::min(distance(1), distance(-1));
}

glm::vec3 mean_direction(const Readings& readings, std::size_t operand) {
    glm::vec3 sum(0);
    for (const Reading& reading : readings)
        sum += glm::normalize(reading.operands[operand]);
    return sum / static_cast<float>(readings.size());
}

} // namespace

Cosines find_cosines(Experiment& experiment) {
    const std::set<const Node*> raised = raised_to_a_power(experiment);
    Cosines found;
    float nearest = 0.45F;
    for (int site = 0; site < std::ssize(experiment.sites()); ++site) {
        Cosine cosine{site, experiment.sites()[site]};
        if (cosine.call.node->text != "dot") continue;
        cosine.readings = experiment.read({}, site);
        const Readings moved = cosine.readings.empty() ? Readings() : experiment.read({side_light}, site);
        if (moved.empty()) continue;
        if (change_between(cosine.readings, moved) < 0.05F) {
            if (mean_of(moved, [](const Reading& r) {
                    return std::abs(std::abs(r.cosine) - glm::dot(r.point.normal, r.point.to_eye));
                }) < 0.1F)
                found.rims.push_back(site);
            continue;
        }
        const auto shift = [&](std::size_t operand) {
            return glm::distance(mean_direction(cosine.readings, operand), mean_direction(moved, operand));
        };
        cosine.light_side = shift(0) > shift(1) ? 0 : 1;
        const FloatImage at_zero = experiment.draw({}, site, replaced(0));
        const auto shows_at = [&](float value) {
            return Experiment::share_changed(at_zero, experiment.draw({}, site, replaced(value))) > 0.2F;
        };
        if (raised.contains(cosine.call.node)) {
            if (shows_at(1)) found.highlights.push_back(std::move(cosine));
        } else if (const float distance = distance_to_diffuse(cosine.readings);
                   distance < nearest - 0.02F && (shows_at(0.8F) || shows_at(-0.8F))) {
            nearest = distance;
            found.diffuse = std::move(cosine);
        }
    }
    return found;
}

bool is_bumped(Experiment& experiment, const Cosine& diffuse) {
    return change_between(diffuse.readings, experiment.read({.mesh = tumbled()}, diffuse.site)) > 0.03F;
}

bool is_plain_lambert(Experiment& experiment, const Cosines& cosines) {
    if (!cosines.diffuse) return false;
    const Pose pose{side_light};
    const float sign = mean_of(cosines.diffuse->readings, [](const Reading& r) { return r.cosine; }) < 0 ? -1 : 1;
    const auto response = [&](float cosine) {
        return Experiment::mean_where(experiment.draw(pose, cosines.diffuse->site, replaced(sign * cosine)), pose, -1,
                                      0, brightness);
    };
    const float dark = response(-0.6F);
    const float range = response(0.9F) - dark;
    if (range < 0.02F || std::abs(response(-0.02F) - dark) > 0.01F * range) return false;
    float last = dark;
    for (const float cosine : {0.3F, 0.4F, 0.5F, 0.6F, 0.7F, 0.8F})
        if (const float next = response(cosine); next < std::exchange(last, next) + 0.02F * range) return false;
    return std::ranges::none_of(cosines.rims, [&](int site) {
        const auto shade = [&](float cosine) {
            return Experiment::mean_where(experiment.draw(pose, site, replaced(cosine)), pose, -1, -0.1F, brightness);
        };
        return std::abs(shade(0.1F) - shade(0.9F)) > 0.03F;
    });
}

} // namespace shadelab
