#include "core/files/host_file.hpp"
#include "core/rewrite/directions.hpp"
#include "core/trial/mistakes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace shadelab {
namespace {

using Kind = Value::Kind;

/// Then the shader may be making up for the lengths by itself.
bool is_divided_by_a_length(const Lineage& lineage, const Value& scalar, int steps = 3) {
    const auto is_length = [](const Value& each) {
        return each.kind == Kind::apply && is_one_of(each.text, {"length", "sqrt", "distance", "inversesqrt"});
    };
    return steps > 0 && std::ranges::any_of(lineage.users_of(scalar), [&](const Value* user) {
               const Value& factor = without_copies(*user->operands.back());
               const bool divides =
                   user->is("/", 2) ? is_length(factor) || (factor.is("*", 2) && is_length(without_copies(factor[0])))
                                    : user->is("*", 2) && factor.is("inversesqrt", 1);
               return divides || (user->type == "float" && is_divided_by_a_length(lineage, *user, steps - 1));
           });
}

/// Where a normalize() is missing: where the vector last gets a name, or else where it is made, or if blending has
/// shortened it, where it arrives.
const Value& unnormalized_in(const Value& vector, bool is_blended) {
    const auto next = [](const Value& step) {
        return step.operands[step.kind != Kind::select ? 0 : is_unit(step[1]) ? 2 : 1];
    };
    const Value* place = &vector;
    for (const Value* step = &vector; !step->operands.empty(); step = next(*step)) {
        if (step->node != nullptr) place = step;
        if (gives_a_name(*step)) break;
        const bool only_passes = step->kind == Kind::copy || step->kind == Kind::select || step->kind == Kind::member ||
                                 step->is("-", 1) || step->is("vec3", 1);
        if (step->kind == Kind::varying ? is_blended : !only_passes) break;
    }
    return *place;
}

/// Where several lights add up, one that is negative eats the others.
bool eats_other_light(Experiment& experiment, const Cosine& diffuse, const Pose& pose) {
    const auto is_clamp = [](const Value* user) { return is_one_of(user->text, {"max", "clamp"}); };
    if (std::ranges::any_of(experiment.lineage().users_of(*diffuse.dot), is_clamp)) return false;
    const FloatImage plain = experiment.draw(pose);
    const FloatImage clamped =
        experiment.draw(pose, {diffuse.site.index, -1}, {Intervention::Kind::clamp, diffuse.sign});
    return share_changed(plain, clamped) > 0.05F &&
           level_at(clamped, diffuse.readings) > level_at(plain, diffuse.readings);
}

std::string undefined_message(const std::string& function) {
    const bool is_angle = function.starts_with('a');
    const char* const given = function == "normalize" ? "a vector of length 0"
                              : is_angle              ? "a number outside -1 to 1"
                              : function == "pow"     ? "a negative base, or 0 to the power 0,"
                              : function == "sqrt"    ? "a negative number"
                                                      : "a number that is not above 0";
    const char* const cure = function == "normalize" ? "Check that the vector is given a value"
                             : is_angle              ? "Use clamp(x, -1.0, 1.0) first"
                                                     : "Keep it in range with max() first";
    return fmt::format("{}() gets {} on part of the mesh. GLSL promises nothing for that, so each driver shows "
                       "something else there. {}",
                       function, given, cure);
}

} // namespace

std::optional<Hint> find_unnormalized(Experiment& experiment, const Cosine& cosine, const Pose& pose, float tolerance) {
    const Readings readings = experiment.read(pose, cosine.site);
    const auto error = [&](std::size_t operand) {
        return mean_of(readings, [&](const Reading& r) { return std::abs(r.lengths[operand] - 1); });
    };
    const std::size_t worse = error(cosine.other_side()) > tolerance ? cosine.other_side() : cosine.light_side;
    if (error(worse) <= tolerance || is_divided_by_a_length(experiment.lineage(), *cosine.dot)) return std::nullopt;
    // A highlight that the same vector has blown up may hide this cosine.
    const auto is_mended_at = [&](Site site) {
        return share_changed(experiment.draw(pose), experiment.draw(pose, site, {Intervention::Kind::normalize}),
                             0.005F) > 0.02F;
    };
    if (!is_mended_at(cosine.site) && (cosine.shows || !is_mended_at({}))) return std::nullopt;

    const float length = mean_of(readings, [&](const Reading& r) { return r.lengths[worse]; });
    const bool is_scaled = pose.mesh != glm::mat3(1);
    const bool is_blended = tolerance < 0.1F;
    const Expression dot = experiment.lineage().place_of(*cosine.dot);
    return experiment.hint_at(
        unnormalized_in((*cosine.dot)[worse], is_blended || is_scaled), "not-normalized",
        fmt::format(
            "{}a vector of length {:.2f} goes into dot() at line {}. That gives a cosine only for unit vectors. {}",
            is_scaled    ? "when the mesh is scaled, "
            : is_blended ? "on a coarse mesh, "
                         : "",
            length, in_host(dot.stage->warning_at(dot.stage->tokens[dot.node->at].origin, "")).line,
            is_blended ? "Blending across a triangle shortens a vector: normalize() it again in the fragment shader"
                       : "Pass it through normalize() first"),
        "06-interpolation",
        is_blended  ? Evidence::coarse_mesh
        : is_scaled ? Evidence::stretch_mesh
                    : Evidence::orbit_light);
}

std::optional<Hint> find_normalized_w(Experiment& experiment, const Cosine& highlight) {
    const Value* unit = nearest(*highlight.dot, [&](const Value& each) {
        const auto is_sum = [](const Value& part) {
            return part.type == "vec4" && (part.is("-", 2) || part.is("+", 2));
        };
        return each.is("normalize", 1) && each.type == "vec4" && experiment.lineage().has_position(each) &&
               !experiment.lineage().has_normal(each) && nearest(each, is_sum) == nullptr;
    });
    const float length =
        mean_of(highlight.readings, [](const Reading& r) { return std::min(r.lengths[0], r.lengths[1]); });
    if (unit == nullptr || length > 0.975F) return std::nullopt;
    return experiment.hint_at(*unit, "not-normalized",
                              "the highlight is fainter than it should be. normalize() of a vec4 counts the position's "
                              "w of 1, and leaves the direction short: take .xyz first",
                              "07-phong-and-blinn", Evidence::orbit_camera);
}

std::optional<Hint> find_missing_exponent(Experiment& experiment, const Cosine& highlight) {
    const auto raises_it = [&](const Value& power) {
        return is_one_of(power.text, {"pow", "exp", "exp2"}) && power.type == "float" &&
               nearest(power, [&](const Value& each) { return &each == highlight.dot; }) != nullptr;
    };
    if (std::ranges::any_of(experiment.lineage().flow().values, raises_it)) return std::nullopt;
    const auto level = [&](float cosine) {
        return level_at(experiment.draw({}, highlight.site, replaced_by(cosine)), highlight.readings);
    };
    const float least = level(0), range = level(1) - least;
    const auto is_linear_at = [&](float cosine) { return std::abs((level(cosine) - least) / range - cosine) < 0.12F; };
    if (!(range > 0.05F) || !is_linear_at(0.3F) || !is_linear_at(0.7F)) return std::nullopt;
    return experiment.hint_at(*highlight.dot, "highlight-misplaced",
                              "the highlight spreads over the whole lit side, since its cosine has no exponent. Raise "
                              "it with pow(cosine, shininess)",
                              "07-phong-and-blinn", Evidence::orbit_camera);
}

std::optional<Hint> find_negative_light(Experiment& experiment, const Cosine& diffuse) {
    const Shade shade = find_shade(experiment, diffuse, back_light);
    const auto level = [&](float cosine) {
        return level_at(experiment.draw(shade.pose, diffuse.site, replaced_by(diffuse.sign * cosine)), shade.readings);
    };
    const float away = level(-0.95F);
    const float grazed = level(0);
    // Below black, only blending between the vertices can bring it to light.
    const bool can_show = grazed > 0.01F || diffuse.dot->moment->stage != Stage::fragment;
    if ((away >= grazed - 0.01F || !can_show) && !eats_other_light(experiment, diffuse, shade.pose))
        return std::nullopt;

    // Wrapped light falls past the edge too, but it is still shining there.
    const auto is_offset = [](const Value* user) {
        return (user->is("+", 2) || user->is("-", 2) || user->is("mix", 3) || user->is("smoothstep", 3)) &&
               user->type == "float" && !((*user)[0].traits.lit && (*user)[1].traits.lit);
    };
    ViewState& state = experiment.view().state;
    const glm::vec3 ambient = std::exchange(state.ambient, glm::vec3(0));
    const bool eats_ambient = level(0) < 0.01F;
    state.ambient = ambient;
    const Lineage& lineage = experiment.lineage();
    const bool is_shifted = std::ranges::any_of(lineage.users_of(*diffuse.dot), [&](const Value* user) {
        return is_offset(user) ||
               ((user->is("*", 2) || user->is("/", 2)) && std::ranges::any_of(lineage.users_of(*user), is_offset));
    });
    const bool falls_far = grazed < 0.3F * (level(0.95F) - grazed);
    if (is_shifted && !eats_ambient && !(away < -0.02F && falls_far)) return std::nullopt;
    return experiment.hint_at(*diffuse.dot, "negative-light",
                              "the light darkens the side that it cannot reach. Where the surface faces away from the "
                              "light, this cosine is negative: use "
                              "max(dot(N, L), 0.0)",
                              "08-sign-traps", Evidence::light_behind);
}

std::optional<Hint> find_highlight_in_shade(Experiment& experiment, const Cosines& cosines) {
    if (!cosines.diffuse || cosines.highlights.empty()) return std::nullopt;
    // A wide highlight leaks most.
    float& shininess = experiment.view().materials.at(0).front.shininess;
    const float usual = std::exchange(shininess, 2.0F);
    const auto leaks = [&](const Cosine& highlight) {
        return std::ranges::any_of(std::array{back_light, glm::vec3(5, 0, -2)}, [&](glm::vec3 light) {
            const Shade shade = find_shade(experiment, *cosines.diffuse, light);
            const FloatImage with = experiment.draw(shade.pose);
            const FloatImage without = experiment.draw(shade.pose, highlight.site, replaced_by(0));
            return std::ranges::count_if(shade.readings, [&](const Reading& r) {
                       return std::abs(r.cosine) > 0.09F &&
                              level_of(with.pixels[r.pixel]) > level_of(without.pixels[r.pixel]) + 0.02F;
                   }) > 3;
        });
    };
    const auto leaking = std::ranges::find_if(cosines.highlights, leaks);
    shininess = usual;
    if (leaking == cosines.highlights.end()) return std::nullopt;
    return experiment.hint_at(*leaking->dot, "highlight-in-shade",
                              "with the light behind the mesh, a highlight shows in the shade. Add the specular "
                              "term only where dot(N, L) > 0.0",
                              "08-sign-traps", Evidence::light_behind);
}

std::optional<Hint> find_undefined_result(Experiment& experiment) {
    const auto is_undefined = [&](const Pose& pose, Site site) {
        return std::ranges::count_if(experiment.draw(pose, site, {}, Shown::undefined).pixels,
                                     [](const glm::vec4& pixel) { return pixel.a > 0.5F; }) > 8;
    };
    for (const Pose& pose : {Pose(), Pose{side_light}, Pose{back_light}, scene_turned}) {
        if (!is_undefined(pose, {})) continue;
        // Where several calls give NaN, mending any one of them changes nothing.
        const bool is_spoilt = std::ranges::count_if(experiment.draw(pose, {}, {}).pixels,
                                                     [](const glm::vec4& pixel) { return std::isnan(pixel.r); }) > 8;
        for (Site site{0}; site.index < std::ssize(experiment.sites()); ++site.index) {
            const Expression call = experiment.sites()[site.index];
            const auto shows = [&](float value) {
                return share_changed(experiment.draw(pose, site, replaced_by(0)),
                                     experiment.draw(pose, site, replaced_by(value))) > 0.01F;
            };
            if (!is_one_of(call.node->text, {"dot", "*"}) && is_undefined(pose, site) &&
                (is_spoilt || shows(0.7F) || shows(NAN)))
                return hint_at(call, "undefined-result", undefined_message(call.node->text), "08-sign-traps",
                               pose.light == back_light ? Evidence::light_behind : Evidence::marks);
        }
    }
    return std::nullopt;
}

} // namespace shadelab
