#include "core/trial/mistakes.hpp"

#include "core/base/strings.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include <utility>

namespace shadelab {
namespace {

using Kind = Node::Kind;

constexpr Intervention::Kind replace = Intervention::Kind::replace;

float top_of(glm::vec3 color) {
    return std::max({color.r, color.g, color.b});
}

std::optional<Expression> nearest(const Experiment& experiment, Expression start, const NodeTest& test) {
    for (const Expression& source : experiment.flow().sources_of(start))
        if (test(*source.node)) return source;
    return std::nullopt;
}

/// Whether the node names an input whose source's name holds `part`.
NodeTest reads(const Experiment& experiment, std::string_view part) {
    return [&experiment, part](const Node& node) {
        if (node.kind != Kind::name && node.kind != Kind::member) return false;
        if (node.declared == nullptr)
            return part == "normal"     ? node.text == "gl_Normal"
                   : part == "position" ? node.text == "gl_Vertex"
                                        : part == "view" && node.text.starts_with("gl_ModelView");
        if (node.kind == Kind::name && !node.declared->is_global) return false;
        return std::ranges::any_of(experiment.original().inputs, [&](const ShaderInput& input) {
            const bool is_it = input.name == node.text || input.name.ends_with('.' + node.text);
            return is_it &&
                   (input.is_attribute ? input.bound_to == part
                                       : input.type.columns > 1 && part == "view" && contains(input.bound_to, part));
        });
    };
}

/// Where the normal leaves model space, or should.
Expression normal_origin(const Experiment& experiment, const Cosine& diffuse) {
    std::optional<Expression> earliest;
    for (const Expression& source : experiment.flow().sources_of(diffuse.other()))
        for (std::size_t vector = 0; vector < 2 && source.node->text == "*" && source.node->kind == Kind::binary;
             ++vector)
            if ((*source.node)[1 - vector].type.starts_with("mat") &&
                nearest(experiment, source[vector], reads(experiment, "normal")))
                earliest = source;
    return earliest.value_or(nearest(experiment, diffuse.other(), reads(experiment, "normal")).value_or(diffuse.call));
}

bool is_minus(const Node& node) {
    return node.text == "-";
}

/// Where the variable that is an operand got its value, or else the operand.
Expression definition_of(const Experiment& experiment, Expression operand) {
    const auto is_copy = [](const Node& node) {
        return node.kind == Kind::name && node.declared != nullptr &&
               node.declared->kind == Declaration::Kind::parameter;
    };
    Expression last = operand;
    for (const Expression& source : experiment.flow().sources_of(operand, is_copy))
        if (!is_copy(*last.node))
            break;
        else
            last = source;
    if (last.node->kind != Kind::name) return last;
    const std::vector<Expression> sources =
        experiment.flow().sources_of(last, [&](const Node& node) { return &node == last.node; });
    return sources.size() > 1 && sources[1].stage == last.stage ? sources[1] : last;
}

/// Then the shader may be making up for the lengths by itself.
bool takes_length_of(const Experiment& experiment, const Cosine& cosine) {
    for (const ShaderText& stage : experiment.original().glsl.stages)
        for (const Node& node : stage.tree->nodes) {
            if (node.text != "/" && node.text != "/=") continue;
            const auto is_scalar = [](const Node& part) { return !part.type.starts_with("vec") && part.text != "dot"; };
            const std::vector<Expression> above = experiment.flow().sources_of({&stage, &node[0]}, is_scalar);
            if (std::ranges::count(above, cosine.call.node, &Expression::node) > 0 &&
                nearest(experiment, {&stage, &node[1]}, [](const Node& part) {
                    return is_one_of(part.text, {"length", "sqrt", "distance"});
                }))
                return true;
        }
    return false;
}

/// The pixel at which the mirror direction meets the eye, or the nearest at which the site runs.
const Reading& at_mirror(const Readings& readings) {
    return *std::ranges::max_element(readings, {}, [](const Reading& r) {
        return glm::dot(r.point.normal, glm::normalize(r.point.to_light + r.point.to_eye));
    });
}

} // namespace

std::optional<Hint> find_undefined_result(Experiment& experiment) {
    const auto is_undefined = [&](const Pose& pose, int site) {
        return std::ranges::count_if(experiment.draw(pose, site, {}, Shown::undefined).pixels,
                                     [](glm::vec4 pixel) { return pixel.a > 0.5F; }) > 8;
    };
    for (const Pose& pose : {Pose(), Pose{side_light}}) {
        if (!is_undefined(pose, -1)) continue;
        for (int site = 0; site < std::ssize(experiment.sites()); ++site) {
            const Expression call = experiment.sites()[site];
            const std::string& name = call.node->text;
            const auto shows = [&](float value) {
                return Experiment::share_changed(experiment.draw(pose, site, {replace, 0}),
                                                 experiment.draw(pose, site, {replace, value})) > 0.01F;
            };
            if (name == "dot" || !is_undefined(pose, site) || (!shows(0.7F) && !shows(NAN))) continue;
            const char* const given = name == "normalize"     ? "a vector of length 0"
                                      : name.starts_with('a') ? "a number outside -1 to 1"
                                      : name == "pow"         ? "a negative base, or 0 to the power 0,"
                                      : name == "sqrt"        ? "a negative number"
                                                              : "a number that is not above 0";
            const char* const cure = name == "normalize"     ? "Check that the vector is given a value"
                                     : name.starts_with('a') ? "Use clamp(x, -1.0, 1.0) first"
                                                             : "Keep it in range with max() first";
            return hint_at(call, "undefined-result",
                           fmt::format("{}() gets {} on part of the mesh. GLSL promises nothing for that, so each "
                                       "driver shows something else there. {}",
                                       name, given, cure),
                           "08-sign-traps", Evidence::marks);
        }
    }
    return std::nullopt;
}

std::optional<Hint> find_reversed_light(Experiment& experiment, const Cosine& diffuse) {
    const auto response = [&](float cosine) {
        return Experiment::mean_where(experiment.draw({}, diffuse.site, {replace, cosine}), {}, -1, 1, top_of);
    };
    const float agreement = mean_of(
        diffuse.readings, [](const Reading& r) { return r.cosine * glm::dot(r.point.normal, r.point.to_light); });
    // A shader may well take the cosine the other way round, and then negate it.
    if (!((response(0.8F) - response(-0.8F)) * agreement < -0.01F)) return std::nullopt;
    const bool normal_is_inward =
        mean_of(diffuse.readings, [&](const Reading& r) {
            return glm::dot(glm::normalize(r.operands[1 - diffuse.light_side]), r.point.normal);
        }) < -0.9F;
    const Expression suspect = normal_is_inward ? diffuse.other() : diffuse.of_light();
    return hint_at(nearest(experiment, suspect, is_minus).value_or(diffuse.call), "light-reversed",
                   normal_is_inward ? "the side away from the light is the bright one, because the normal points into "
                                      "the mesh. Look for a stray minus sign"
                                    : "the side away from the light is the bright one. L must point from the surface "
                                      "to the light: the light's position minus the surface's",
                   "01-terms", Evidence::orbit_light);
}

std::optional<Hint> find_wrong_space(Experiment& experiment, const Cosine& diffuse) {
    const Readings tumbling = experiment.read({.mesh = tumbled()}, diffuse.site);
    const bool is_painted_on = change_between(diffuse.readings, tumbling) > 0.3F;
    const auto off_normal = [&](const Reading& r) {
        return glm::distance(glm::normalize(r.operands[1 - diffuse.light_side]), r.point.normal);
    };
    if (is_painted_on && mean_of(tumbling, off_normal) < 0.1F)
        return hint_at(definition_of(experiment, diffuse.of_light()), "mixed-spaces",
                       "the diffuse light moves when only the mesh turns, though the normal is right. The way to the "
                       "light must not go through the mesh's own matrix",
                       "05-point-light", Evidence::turn_mesh);
    if (is_painted_on)
        return hint_at(normal_origin(experiment, diffuse), "normal-not-turned",
                       "the light turns with the mesh, as if it were painted on. The normal does not turn as the "
                       "position does: multiply it by the normal matrix",
                       "04-normal-matrix", Evidence::turn_mesh);
    const Readings turned = experiment.read({.turn = 115}, diffuse.site);
    if (change_between(diffuse.readings, turned) < 0.04F) return std::nullopt;

    // What lies in view space does not notice the turn. The one to blame is in another space than the rest.
    const auto stays = [&](std::size_t operand) {
        return !turned.empty() &&
               glm::dot(glm::normalize(turned[turned.size() / 2].operands[operand]),
                        glm::normalize(diffuse.readings[diffuse.readings.size() / 2].operands[operand])) > 0.99F;
    };
    const bool normal_in_view = stays(1 - diffuse.light_side);
    const std::optional<Expression> into_view = nearest(experiment, diffuse.of_light(), reads(experiment, "view"));
    const bool light_is_whole = !into_view || stays(diffuse.light_side);
    const Expression place =
        light_is_whole && normal_in_view != stays(diffuse.light_side) ? normal_origin(experiment, diffuse)
        : normal_in_view ? nearest(experiment, diffuse.of_light(), is_minus).value_or(diffuse.call)
        : into_view      ? *into_view
                    : nearest(experiment, diffuse.of_light(), reads(experiment, "position")).value_or(diffuse.call);
    return hint_at(place, "mixed-spaces",
                   fmt::format("the diffuse light moves when only the camera moves. The normal is in {} space, and the "
                               "way to the light is not: bring the normal, the position and the light into one space",
                               normal_in_view ? "view" : "world"),
                   "05-point-light", Evidence::orbit_camera);
}

std::optional<Hint> find_unnormalized(Experiment& experiment, const Cosine& cosine, float tolerance) {
    for (const Pose& pose : {Pose(), Pose{.mesh = glm::mat3(0.7F)}}) {
        const Readings readings = experiment.read(pose, cosine.site);
        const auto error = [&](std::size_t operand) {
            return mean_of(readings, [&](const Reading& r) { return std::abs(glm::length(r.operands[operand]) - 1); });
        };
        const std::size_t worse = error(1 - cosine.light_side) > tolerance ? 1 - cosine.light_side : cosine.light_side;
        if (error(worse) <= tolerance || takes_length_of(experiment, cosine) ||
            Experiment::share_changed(experiment.draw(pose),
                                      experiment.draw(pose, cosine.site, {Intervention::Kind::normalize}),
                                      0.01F) < 0.02F)
            continue;
        const float length = mean_of(readings, [&](const Reading& r) { return glm::length(r.operands[worse]); });
        const bool is_blended = std::abs(length - 1) < 0.2F;
        return hint_at(
            definition_of(experiment, cosine.call[worse]), "not-normalized",
            fmt::format(
                "a vector of length {:.2f} goes into dot() at line {}, which gives a cosine only for unit vectors. {}",
                length, cosine.call.stage->tokens[cosine.call.node->at].origin.line,
                is_blended ? "Blending across a triangle shortens a vector: normalize() it again in the fragment shader"
                           : "Pass it through normalize() first"),
            "06-interpolation",
            is_blended                  ? Evidence::coarse_mesh
            : pose.mesh != glm::mat3(1) ? Evidence::stretch_mesh
                                        : Evidence::orbit_light);
    }
    return std::nullopt;
}

std::optional<Hint> find_negative_light(Experiment& experiment, const Cosine& diffuse) {
    const Pose pose{back_light};
    const auto in_shade = [&](Intervention intervention) {
        return Experiment::mean_where(experiment.draw(pose, diffuse.site, intervention), pose, -1, -0.5F, top_of);
    };
    const float lit = in_shade({});
    const float grazed = in_shade({replace, 0});
    if (!(lit < grazed - 0.01F)) return std::nullopt;
    // Wrapped light falls past the edge too, but never below what there is with no light at all.
    Light& light = experiment.view().state.lights.at(0);
    const float power = std::exchange(light.power, 0.0F);
    const float unlit = in_shade({});
    light.power = power;
    const glm::vec3 ambient = std::exchange(experiment.view().state.ambient, glm::vec3(0));
    const bool falls_below_unlit = std::abs(grazed - unlit) < 0.01F && lit < unlit - 0.01F;
    const bool eats_ambient = in_shade({replace, 0}) < 0.01F;
    experiment.view().state.ambient = ambient;
    if (lit > -0.02F && !falls_below_unlit && !eats_ambient) return std::nullopt;
    return hint_at(diffuse.call, "negative-light",
                   "where the surface faces away from the light, this cosine is negative and takes light away. Use "
                   "max(dot(N, L), 0.0)",
                   "08-sign-traps", Evidence::light_behind);
}

std::optional<Hint> find_misplaced_highlight(Experiment& experiment, const Cosines& cosines) {
    std::optional<Hint> hint;
    // On a bumped surface, nobody knows where the highlight should be.
    if (!cosines.diffuse || is_bumped(experiment, *cosines.diffuse)) return hint;
    for (const Cosine& highlight : cosines.highlights) {
        const Readings turned = experiment.read({.turn = 115}, highlight.site);
        const Reading& peak = at_mirror(highlight.readings);
        const float cosine = std::min(peak.cosine, turned.empty() ? 1 : at_mirror(turned).cosine);
        const auto level = [&](Intervention intervention) {
            return top_of(experiment.draw({}, highlight.site, intervention).pixels[peak.pixel]);
        };
        // With abs(), the sign does not matter.
        if (cosine > 0.88F || (cosine < -0.9F && level({}) > level({replace, 0}) + 0.02F)) return std::nullopt;
        if (hint) continue;
        const bool eye_is_reversed =
            mean_of(highlight.readings, [&](const Reading& r) {
                return glm::dot(glm::normalize(r.operands[1 - highlight.light_side]), r.point.to_eye);
            }) < -0.95F;
        const Expression place = eye_is_reversed ? nearest(experiment, highlight.other(), is_minus)
                                                       .value_or(definition_of(experiment, highlight.other()))
                                                 : definition_of(experiment, highlight.of_light());
        hint = hint_at(place, "highlight-misplaced",
                       std::string("the highlight is not where the surface mirrors the light into the eye. ") +
                           (eye_is_reversed
                                ? "V must point from the surface to the eye"
                                : "The mirror vector is reflect(-L, N) and meets V; the half vector is normalize(L + "
                                  "V) and meets N. L and V point away from the surface, in one space"),
                       "07-phong-and-blinn", Evidence::orbit_light);
    }
    return hint;
}

std::optional<Hint> find_highlight_in_shade(Experiment& experiment, const Cosine& highlight) {
    const Pose pose{back_light};
    float& shininess = experiment.view().materials.at(0).front.shininess;
    const float usual = std::exchange(shininess, 2.0F);
    const auto in_shade = [&](Intervention intervention) {
        return Experiment::mean_where(experiment.draw(pose, highlight.site, intervention), pose, -0.3F, -0.1F, top_of);
    };
    const float leak = in_shade({}) - in_shade({replace, 0});
    shininess = usual;
    if (!(leak > 0.02F)) return std::nullopt;
    return hint_at(highlight.call, "highlight-in-shade",
                   "with the light behind the mesh, a highlight shows where the light cannot reach. Add the specular "
                   "term only where dot(N, L) > 0.0",
                   "08-sign-traps", Evidence::light_behind);
}

std::optional<Hint> find_missing_normal_matrix(Experiment& experiment, const Cosine& diffuse) {
    const auto error = [&](const Readings& readings, glm::vec3 Point::*normal) {
        return mean_of(readings, [&](const Reading& r) {
            return glm::distance(glm::normalize(r.operands[1 - diffuse.light_side]), r.point.*normal);
        });
    };
    const Readings stretched =
        experiment.read({.mesh = glm::mat3({1.1F, 0, 0}, {0, 0.5F, 0}, {0, 0, 0.8F})}, diffuse.site);
    if (stretched.empty() || error(diffuse.readings, &Point::normal) > 0.05F ||
        error(stretched, &Point::carried_normal) > 0.05F)
        return std::nullopt;
    return hint_at(normal_origin(experiment, diffuse), "normal-matrix",
                   "the lighting is right until the mesh is stretched: then this matrix tilts the normals the wrong "
                   "way. Use its inverse transpose, transpose(inverse(mat3(m)))",
                   "04-normal-matrix", Evidence::stretch_mesh);
}

} // namespace shadelab
