#include "core/trial/cosines.hpp"

#include "core/base/strings.hpp"
#include "core/rewrite/directions.hpp"
#include "core/rewrite/highlights.hpp"

#include <glm/geometric.hpp>

#include <algorithm>

namespace shadelab {
namespace {

constexpr int most_runs = 17;

/// The dot products that the toggles take for highlights, and any other that is raised to a power.
NodeSet highlight_nodes(const Lineage& lineage) {
    NodeSet nodes;
    for (const HighlightCosine& highlight : find_highlights(lineage.flow()))
        nodes.insert(highlight.dot->node);
    for (const Value& value : lineage.flow().values)
        if (value.is("pow", 2) && lineage.reaches_picture(value)) nodes.insert(unclamped(value[0]).node);
    return nodes;
}

/// One of the three that take a vector to tangent space.
bool is_component(const Lineage& lineage, const Value& dot) {
    const Values users = lineage.users_of(dot);
    return !users.empty() && std::ranges::all_of(users, [](const Value* user) {
        const auto is_dot = [](const Value* operand) { return without_copies(*operand).is("dot", 2); };
        return user->kind == Value::Kind::update ||
               (user->is("vec3", 3) && std::ranges::all_of(user->operands, is_dot) && (*user)[0].id != (*user)[1].id);
    });
}

/// How far the cosine, of either sign, is from the true one between the normal and a vector.
float distance_to(const Readings& readings, glm::vec3 Point::*vector) {
    const auto distance = [&](float sign) {
        return mean_of(readings, [&](const Reading& r) {
            return std::abs(sign * r.cosine - glm::dot(r.point.normal, r.point.*vector));
        });
    };
    return std::min(distance(1), distance(-1));
}

bool faces_the_eye(const Cosine& cosine) {
    const float off_axis =
        mean_of(cosine.readings, [](const Reading& r) { return std::abs(std::abs(r.cosine) - r.point.normal.z); });
    return distance_to(cosine.readings, &Point::to_eye) < 0.1F || off_axis < 0.03F;
}

/// Whether the light's place goes into the picture, but only as a distance.
bool only_measures_distance(const Lineage& lineage) {
    const auto is_place = [&](const Value& each) { return is_place_of_light(lineage.source_of(each)); };
    const auto goes_into = [&](std::initializer_list<std::string_view> functions) {
        return std::ranges::any_of(lineage.flow().values, [&](const Value& value) {
            return is_one_of(value.text, functions) && lineage.reaches_picture(value) &&
                   nearest(value, is_place) != nullptr;
        });
    };
    return goes_into({"length", "distance"}) && !goes_into({"dot"});
}

/// Finds the cosines among one run of each site.
class Finder {
public:
    Finder(Experiment& experiment, const NodeSet& highlights, int run)
        : experiment_(experiment), lineage_(experiment.lineage()), highlights_(highlights) {
        for (int index = 0; index < std::ssize(experiment.sites()); ++index)
            if (std::optional<Cosine> cosine = read({index, run})) sort(std::move(*cosine));
        std::erase_if(found.highlights,
                      [&](const Cosine& each) { return found.diffuse && each.moves != found.diffuse->moves; });
    }

    Cosines found;
    bool has_run = false; ///< Some site runs so often.

private:
    std::optional<Cosine> read(Site site) {
        const Values& values = lineage_.flow().at(*experiment_.sites()[site.index].node);
        if (std::ssize(values) < (site.run == 0 ? 1 : 2)) return std::nullopt;
        const Value& dot = *values[std::min<std::size_t>(site.run, values.size() - 1)];
        if (!may_be_cosine(lineage_, dot) || !lineage_.reaches_picture(dot) || is_component(lineage_, dot))
            return std::nullopt;
        Cosine cosine{site, &dot, experiment_.read({}, site)};
        const Readings moved = cosine.readings.empty() ? Readings() : experiment_.read({side_light}, site);
        if (moved.empty()) return std::nullopt;
        has_run = true;
        cosine.moves = change_between(cosine.readings, moved) > 0.05F;
        if (cosine.moves) {
            cosine.light_side =
                change_between(cosine.readings, moved, 0) > change_between(cosine.readings, moved, 1) ? 0 : 1;
        } else if (!cosine.has_true_normal()) {
            cosine.light_side = 0;
            if (!cosine.has_true_normal() && !dot[0].traits.normal) cosine.light_side = 1;
        }
        return cosine;
    }

    float share_between(const Cosine& cosine, float a, float b) {
        return share_changed(experiment_.draw({}, cosine.site, replaced_by(a)),
                             experiment_.draw({}, cosine.site, replaced_by(b)), 0.01F);
    }

    /// A rim light has an exponent of its own.
    [[nodiscard]] bool is_raised_to_shininess(const Value& dot) const {
        return std::ranges::any_of(lineage_.flow().values, [&](const Value& power) {
            return power.is("pow", 2) && &unclamped(power[0]) == &dot &&
                   lineage_.source_of(without_copies(power[1])) == "material.shininess";
        });
    }

    bool is_glint(const Cosine& cosine) {
        const Value& dot = *cosine.dot;
        return highlights_.contains(dot.node) &&
               (as_mirror(dot[0]) || as_mirror(dot[1]) || is_raised_to_shininess(dot)) &&
               share_between(cosine, 0, 1) > 0.1F;
    }

    void sort(Cosine cosine) {
        if (!cosine.moves && has_light_ && is_glint(cosine)) found.glint = cosine;
        if (!cosine.moves && faces_the_eye(cosine)) return found.rims.push_back(cosine.site);
        if (!cosine.moves && has_light_) return;
        const float distance = cosine.moves ? distance_to(cosine.readings, &Point::to_light) : 0.2F;
        // Minnaert's model raises N.L itself. N.R has the same value, and is meant as a highlight.
        if (!highlights_.contains(cosine.dot->node) || (distance < 0.03F && !as_mirror(cosine.of_light())))
            return offer_diffuse(std::move(cosine), distance);
        cosine.shows = share_between(cosine, 0, 1) > 0.1F;
        if (cosine.shows) found.highlights.push_back(std::move(cosine));
    }

    /// N.L may also be worked out for a test of its sign, or for the mirror vector. The one that shades is the one.
    void offer_diffuse(Cosine cosine, float distance) {
        if (!cosine.has_true_normal() && (!cosine.moves || distance > 0.45F)) return;
        const FloatImage toward = experiment_.draw({}, cosine.site, replaced_by(0.8F));
        const FloatImage away = experiment_.draw({}, cosine.site, replaced_by(-0.8F));
        const float high = level_at(toward, cosine.readings), low = level_at(away, cosine.readings);
        // Gooch's cool side may be the brighter one, but it is never the redder.
        const float warming = mean_of(
            cosine.readings, [&](const Reading& r) { return toward.pixels[r.pixel].r - away.pixels[r.pixel].r; });
        cosine.sign = low > high + 0.01F && !(warming > 0.01F) ? -1 : 1;
        const float shading = share_between(cosine, 0.1F * cosine.sign, 0.9F * cosine.sign);
        cosine.shows = shading > 0.2F || std::abs(high - low) > 0.02F;
        const float fault = distance + (cosine.shows ? 0.0F : 1.0F) + 0.3F * std::max(0.5F - shading, 0.0F);
        if (fault > least_fault_ - 0.02F) return;
        least_fault_ = fault;
        found.diffuse = std::move(cosine);
    }

    Experiment& experiment_;
    const Lineage& lineage_;
    const NodeSet& highlights_;
    bool has_light_ = reads_a_light(experiment_);
    float least_fault_ = INFINITY;
};

} // namespace

float Cosine::agreement() const {
    return mean_of(readings, [&](const Reading& r) { return glm::dot(r.directions[other_side()], r.point.normal); });
}

bool is_place_of_light(std::string_view source) {
    return contains(source, "light[0].") &&
           (contains(source, "position") || contains(source, ".to_light") || contains(source, ".direction"));
}

bool may_be_cosine(const Lineage& lineage, const Value& value) {
    return value.is("dot", 2) && (lineage.has_normal(value) || value.traits.textured || value.traits.on_screen);
}

Cosines find_cosines(Experiment& experiment) {
    const NodeSet highlights = highlight_nodes(experiment.lineage());
    const auto is_lit = [](const Cosines& cosines) { return cosines.diffuse && cosines.diffuse->shows; };
    Cosines first = Finder(experiment, highlights, 0).found;
    // The first of several lights may be dark.
    for (int run = 1; run < most_runs && !is_lit(first); ++run) {
        Finder later(experiment, highlights, run);
        if (is_lit(later.found)) return std::move(later.found);
        if (!later.has_run) break;
    }
    return first;
}

bool is_read(const GlslProgram& glsl, const ShaderInput& input) {
    const std::string element = input.name.substr(input.name.rfind('.') + 1);
    const std::string name = element.substr(0, element.find('['));
    return std::ranges::any_of(glsl.stages, [&](const ShaderText& stage) {
        return std::ranges::any_of(stage.tree->nodes, [&](const Node& node) {
            const Declaration* meant = node.declared;
            const bool is_local = meant != nullptr && !meant->is_global && meant->kind != Declaration::Kind::member;
            return node.kind != Node::Kind::variable && node.text == name && !is_local;
        });
    });
}

bool reads_a_light(const Experiment& experiment) {
    const ShaderReport& report = experiment.original();
    if (only_measures_distance(experiment.lineage())) return false;
    return (report.glsl.mentions("gl_LightSource") && report.glsl.mentions("position")) ||
           std::ranges::any_of(report.inputs, [&](const ShaderInput& input) {
               return is_place_of_light(source_of(input, experiment.view().state.view)) && is_read(report.glsl, input);
           });
}

bool is_bumped(Experiment& experiment, const Cosine& diffuse) {
    return change_between(diffuse.readings, experiment.read({.mesh = tumbled()}, diffuse.site)) > 0.06F;
}

Shade find_shade(Experiment& experiment, const Cosine& diffuse, glm::vec3 light) {
    const auto shade_in = [&](const Pose& pose) {
        return Shade{pose, where_positive(experiment.read(pose, diffuse.site),
                                          [&](const Reading& r) { return -0.03F - diffuse.sign * r.cosine; })};
    };
    Shade shade = shade_in({light});
    if (diffuse.moves) return shade;
    // The camera can go round a light that is fixed in the world.
    Shade round = shade_in(scene_turned);
    return round.readings.size() > shade.readings.size() ? round : shade;
}

} // namespace shadelab
