#include "core/trial/unsteady.hpp"

#include "core/base/strings.hpp"
#include "core/trial/flat_shaders.hpp"
#include "core/trial/look.hpp"
#include "core/trial/mistakes.hpp"
#include "core/trial/places.hpp"

#include <fmt/core.h>
#include <glm/matrix.hpp>

namespace shadelab {
namespace {

/// The normal of a cosine that shows, if no such normal turns with the mesh.
const Value* unturned_normal(const Lineage& lineage) {
    const Value* found = nullptr;
    for (const Value& value : lineage.flow().values) {
        if (!may_be_cosine(lineage, value) || !lineage.reaches_picture(value)) continue;
        const Placing normal = lineage.normal_in(value);
        if (normal.turns) return nullptr;
        if (found == nullptr) found = normal.value;
    }
    return found;
}

/// Bumps and stripes turn with the mesh, and rightly change the picture.
bool may_have_pattern(const ShaderReport& report) {
    return std::ranges::any_of(std::array{"sin", "fract", "mod", "floor"},
                               [&](const char* function) { return report.glsl.mentions(function); }) ||
           std::ranges::any_of(report.inputs, [](const ShaderInput& input) {
               return is_one_of(input.initial_image, {"checker", "noise", "uv-grid"});
           });
}

/// The input for the normal map, if the shader has no tangent frame to take its texels through. Else null.
const ShaderInput* frameless_normal_map(const ShaderReport& report) {
    const auto map = std::ranges::find(report.inputs, "material.normal_map", &ShaderInput::bound_to);
    const bool has_frame = std::ranges::count(report.inputs, "tangent", &ShaderInput::bound_to) > 0 ||
                           report.glsl.mentions("cross") || report.glsl.mentions("dFdx");
    return map == report.inputs.end() || has_frame ? nullptr : &*map;
}

} // namespace

std::optional<Hint> find_unsteady(Stand stand) {
    const ShaderReport& report = *stand.view.shader->report;
    if (!report.guesses.is_lighting) return std::nullopt;
    Image resting, turned;
    const Look rest = glance(stand, {}, resting);
    const Look tumbling = glance(stand, {.mesh = tumbled()}, turned);
    if (rest.size < 0.8F) return std::nullopt;
    if (tumbling.size < 0.35F)
        return hint_at(where_placed(report.glsl), "tiny",
                       "the mesh leaves the picture when it turns, so a matrix is out of order or wrongly fed" +
                           inputs_to_set(stand.view, true),
                       "10-inflate", Evidence::turn_mesh);

    const float change = mean_difference(resting, turned);
    // A normal that is the same all over may face the light as well after one turn as before it.
    const auto changes_by_other_turn = [&] {
        return mean_difference(resting, stand.draw({.mesh = glm::transpose(tumbled())}, trial_side)) > 0.05F;
    };
    if (const ShaderInput* map = frameless_normal_map(report);
        map != nullptr && !may_have_pattern(report) && (change > 0.05F || changes_by_other_turn()))
        return hint_about(
            report.glsl, map->name,
            fmt::format("the light slides over the mesh when only the mesh turns. {} gets a normal map in "
                        "tangent space, yet the shader has no tangent frame: it may want one in the mesh's "
                        "own space",
                        map->name));
    const auto [worse, better] = std::minmax({rest.follows.value_or(0), tumbling.follows.value_or(0)});
    const bool slides = better > 0.97F ? better - worse > 0.08F
                                       : better > 0.6F && worse < 0.93F && change > 0.1F && !may_have_pattern(report);
    // One that lights a sphere as a sphere, with a side in shade, may have taken its positions for normals.
    const bool looks_round = rest.follows > 0.97F && rest.contrast > 0.6F * rest.bright;
    if (slides && (reads_normals(report) || looks_round))
        return hint_at(where_lit(report.glsl), "mixed-spaces",
                       "the light slides over the mesh when only the mesh turns. The normal, the position and the "
                       "light must turn together, and be in one space" +
                           inputs_to_set(stand.view, true),
                       "04-normal-matrix", Evidence::turn_mesh);

    if (rest.follows || change < 0.25F) return std::nullopt;
    const Lineage lineage(report, stand.view.state.view);
    const Value* normal = unturned_normal(lineage);
    if (normal == nullptr) return std::nullopt;
    return painted_on(lineage.place_of(*normal));
}

std::optional<Hint> find_undecoded_normals(Stand stand) {
    const std::shared_ptr<const ShaderReport> report = stand.view.shader->report;
    const auto map = std::ranges::find(report->inputs, "material.normal_map", &ShaderInput::bound_to);
    if (map == report->inputs.end() || !report->guesses.is_lighting ||
        stand.view.state.view.bindings.contains(map->name))
        return std::nullopt;
    const auto change_by_turning = [&] {
        return mean_difference(stand.draw({}, trial_side), stand.draw({.mesh = tumbled()}, trial_side));
    };
    const float encoded = change_by_turning();
    if (encoded < 0.02F) return std::nullopt;
    apply_setting({take_indices(map->name).first, {}, {0, 0, 1, 1}}, stand.own_inputs());
    Image picture;
    if (change_by_turning() > encoded / 4 || glance(stand, {}, picture).follows.value_or(0) < 0.9F) return std::nullopt;
    Hint hint =
        hint_about(report->glsl, map->name,
                   fmt::format("the light slides over the mesh when only the mesh turns. The texels of {} run from 0 "
                               "to 1, and are used as they are: a normal is 2.0 * texel - 1.0",
                               map->name));
    hint.code = "mixed-spaces";
    return hint;
}

} // namespace shadelab
