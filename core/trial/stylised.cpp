#include "core/trial/stylised.hpp"

#include "core/rewrite/directions.hpp"

#include <algorithm>

namespace shadelab {
namespace {

/// The mean level of some pixels, with the diffuse cosine set to a value.
float response(Experiment& experiment, const Cosine& diffuse, const Shade& where, float cosine) {
    return level_at(experiment.draw(where.pose, diffuse.site, replaced_by(diffuse.sign * cosine)), where.readings);
}

bool has_bands(Experiment& experiment, const Cosine& diffuse) {
    const auto draw = [&](float cosine) {
        return experiment.draw({}, diffuse.site, replaced_by(diffuse.sign * cosine));
    };
    const float range = level_at(draw(0.95F), diffuse.readings) - level_at(draw(0.02F), diffuse.readings);
    // Most pixels must stay, and not all: under a highlight the bands lie elsewhere.
    const auto is_flat = [&](float cosine) {
        const FloatImage low = draw(cosine);
        const FloatImage high = draw(cosine + 0.03F);
        return mean_of(diffuse.readings, [&](const Reading& r) {
                   return level_of(high.pixels[r.pixel]) - level_of(low.pixels[r.pixel]) < 0.001F * range ? 1.0F : 0.0F;
               }) > 0.9F;
    };
    // A floor under the light is flat only at the dark end.
    return diffuse.shows && (range < 0.01F || (std::ranges::count_if(std::array{0.13F, 0.27F, 0.42F}, is_flat) > 1 &&
                                               std::ranges::any_of(std::array{0.63F, 0.82F, 0.91F}, is_flat)));
}

bool looks_up_a_ramp(const Lineage& lineage, const Cosine& diffuse) {
    return std::ranges::any_of(lineage.flow().values, [&](const Value& value) {
        return value.kind == Value::Kind::apply && value.text.starts_with("texture") &&
               lineage.reaches_picture(value) &&
               nearest(value, [&](const Value& each) { return &each == diffuse.dot; }) != nullptr;
    });
}

bool turns_back_faces(const Cosine& diffuse) {
    return diffuse.other().traits.facing ||
           nearest(diffuse.other(), [](const Value& each) { return each.is("faceforward", 3); }) != nullptr;
}

bool lights_the_far_side(Experiment& experiment, const Cosine& diffuse, const Shade& shade) {
    return response(experiment, diffuse, shade, -0.6F) > response(experiment, diffuse, shade, -0.02F) + 0.02F;
}

/// N.V brightens the side that the light cannot reach.
bool has_rim(Experiment& experiment, const Cosines& cosines, const Shade& shade) {
    const Readings deep = where_positive(shade.readings, [](const Reading& r) { return std::abs(r.cosine) - 0.1F; });
    return std::ranges::any_of(cosines.rims, [&](Site site) {
        const auto level = [&](float cosine) {
            return level_at(experiment.draw(shade.pose, site, replaced_by(cosine)), deep);
        };
        return std::abs(level(0.1F) - level(0.9F)) > 0.03F;
    });
}

} // namespace

Style find_style(Experiment& experiment, const Cosines& cosines) {
    if (!cosines.diffuse) return cosines.rims.empty() ? Style::plain : Style::adorned;
    const Cosine& diffuse = *cosines.diffuse;
    const Shade shade = find_shade(experiment, diffuse);
    if (looks_up_a_ramp(experiment.lineage(), diffuse) || lights_the_far_side(experiment, diffuse, shade) ||
        has_bands(experiment, diffuse))
        return Style::reshaped;
    return turns_back_faces(diffuse) || has_rim(experiment, cosines, shade) ? Style::adorned : Style::plain;
}

bool reaches_past_the_edge(Experiment& experiment, const Cosine& diffuse) {
    const Shade shade = find_shade(experiment, diffuse);
    const auto shown = [&](float cosine) { return std::max(response(experiment, diffuse, shade, cosine), 0.0F); };
    return shown(-0.01F) > shown(-0.6F) + 0.01F;
}

} // namespace shadelab
