#include "core/base/strings.hpp"
#include "core/rewrite/highlights.hpp"

#include <algorithm>

namespace shadelab {
namespace {

using Kind = Value::Kind;

Direction direction_of(const Term& term) {
    return {term.vector, term.number < 0};
}

/// Also one that was normalized before it became a varying.
bool was_unit(const Value& value) {
    const Value& source = without_copies(value);
    return is_unit(source) || (source.kind == Kind::varying && !source.operands.empty() && was_unit(source[0]));
}

/// The two terms of a sum in which both weigh the same.
std::optional<std::pair<Direction, Direction>> even_sum(Direction vector) {
    const std::vector<Term> terms = terms_of(core_of(vector), false);
    if (terms.size() != 2 || !terms[0].scalars.empty() || !terms[1].scalars.empty() ||
        std::abs(terms[0].number) != std::abs(terms[1].number))
        return std::nullopt;
    return std::pair(direction_of(terms[0]), direction_of(terms[1]));
}

/// A half vector whose two parts are out of reach: the host's, or one that has been turned into tangent space.
bool is_finished_halfway(const Value& vector) {
    const Value& core = *core_of({&vector}).value;
    if (core.kind == Kind::uniform || core.kind == Kind::member || core.kind == Kind::index) {
        const Value& named = core.kind == Kind::index ? without_copies(core[0]) : core;
        return contains(to_lower(named.text), "half");
    }
    const bool is_turned = core.is("*", 2) || core.is("vec3", 3) || core.kind == Kind::update;
    return is_turned && std::ranges::any_of(core.operands, [](const Value* operand) {
               const Value& source = without_copies(*operand);
               const Values parts = source.is("dot", 2) ? source.operands : Values{operand};
               return std::ranges::any_of(parts, [](const Value* part) {
                   const auto sum = even_sum({part});
                   return sum && (was_unit(*sum->first.value) || was_unit(*sum->second.value));
               });
           });
}

class Finder {
public:
    explicit Finder(const Flow& flow) : has_geometry_(flow.stages.size() > 2) {
        walk(flow.results(), [&](const Value& value) {
            if (value.is("dot", 2) && value.node != nullptr && value[0].id != value[1].id) dots_.push_back(&value);
            if (value.is("pow", 2)) raised_.insert(&unclamped(value[0]));
            return true;
        });
    }

    [[nodiscard]] std::vector<HighlightCosine> run() const {
        std::vector<HighlightCosine> found;
        for (const Value* dot : dots_) {
            std::optional<HighlightCosine> highlight;
            for (const auto recognise : {&Finder::by_mirror, &Finder::by_halfway})
                for (std::size_t i = 0; i < 2 && !highlight; ++i)
                    highlight = (this->*recognise)(*dot, (*dot)[i], (*dot)[1 - i]);
            if (highlight) found.push_back(*highlight);
        }
        return found;
    }

private:
    /// What the other cosines with this normal take for the way to a light.
    [[nodiscard]] std::vector<Direction> lights_for(Direction normal, const Value* except) const {
        std::vector<Direction> lights;
        for (const Value* dot : dots_)
            for (std::size_t i = 0; i < 2 && dot != except && !raised_.contains(dot); ++i)
                if (const int sign = alignment({&(*dot)[i]}, normal); sign != 0) {
                    const Node* parent = dot->node->parent;
                    const bool is_negated =
                        parent != nullptr && parent->kind == Node::Kind::unary && parent->text == "-";
                    lights.push_back({&(*dot)[1 - i], (sign < 0) != is_negated});
                }
        return lights;
    }

    [[nodiscard]] std::optional<HighlightCosine> by_mirror(const Value& dot, const Value& vector,
                                                           const Value& other) const {
        const std::optional<Mirror> mirror = as_mirror(vector);
        if (!mirror || alignment({&other}, mirror->normal) != 0) return std::nullopt;
        // Turning both vectors round leaves R.V as it is, but not N.H. The diffuse term tells which way they point.
        const Direction a = -mirror->incident, b{&other};
        int votes = 0;
        bool is_eye_mirrored = false;
        for (const Direction light : lights_for(mirror->normal, mirror->own_cosine)) {
            votes += alignment(light, a) + alignment(light, b);
            is_eye_mirrored = is_eye_mirrored || (alignment(light, b) != 0 && alignment(light, a) == 0);
        }
        HighlightCosine found{&dot, Highlight::phong, mirror->normal, {votes < 0 ? -a : a}, {votes < 0 ? -b : b}};
        if (is_eye_mirrored) std::swap(found.to_light, found.to_eye);
        return found;
    }

    [[nodiscard]] std::optional<HighlightCosine> by_halfway(const Value& dot, const Value& vector,
                                                            const Value& normal) const {
        if (!normal.traits.normal && !normal.traits.textured && (normal.traits.varies || !vector.traits.normal))
            return std::nullopt;
        HighlightCosine found{.dot = &dot, .kind = Highlight::blinn, .normal = {&normal}, .halfway = {&vector}};
        const std::vector<Direction> lights = lights_for({&normal}, &dot);
        const bool is_raised = raised_.contains(&dot);
        if (const auto sum = even_sum({&vector})) {
            const auto [a, b] = *sum;
            // Not the Fresnel term's dot(V, H).
            if (alignment(a, {&normal}) != 0 || alignment(b, {&normal}) != 0) return std::nullopt;
            const auto is_light = [&](Direction part) {
                return std::ranges::any_of(lights, [&](Direction light) { return alignment(light, part) > 0; });
            };
            const int units = static_cast<int>(was_unit(*a.value)) + static_cast<int>(was_unit(*b.value));
            if (units == 2 || (is_light(a) && is_light(b)) ||
                (is_raised && (units == 1 || is_light(a) || is_light(b)))) {
                // No varying can be added past a geometry shader.
                if (has_geometry_ && a.value->moment->stage != dot.moment->stage) return with_light(found, lights);
                const bool is_swapped = is_light(b) && !is_light(a);
                found.to_light = {is_swapped ? b : a};
                found.to_eye = {is_swapped ? a : b};
                return found;
            }
        }
        if (!is_raised) return std::nullopt;
        for (const Direction light : lights)
            if (found.to_eye = remainder({&vector}, light); !found.to_eye.empty()) {
                found.to_light = {light};
                return found;
            }
        if (!is_finished_halfway(vector)) return std::nullopt;
        return with_light(found, lights);
    }

    /// What is left of "light + eye - 2 * position" without "light - position". Empty unless that is part of it.
    static std::vector<Direction> remainder(Direction sum, Direction part) {
        std::vector<Term> terms = terms_of(core_of(sum), true);
        for (const Term& taken : terms_of(core_of(part), true)) {
            const auto same = std::ranges::find_if(terms, [&](const Term& term) {
                return term.vector->id == taken.vector->id && term.number / taken.number >= 1;
            });
            if (same == terms.end()) return {};
            same->number -= taken.number;
        }
        std::vector<Direction> left;
        for (const Term& term : terms) {
            if (!term.scalars.empty() || (term.number != 0 && std::abs(term.number) != 1)) return {};
            if (term.number != 0) left.push_back(direction_of(term));
        }
        return left;
    }

    /// The light that goes with a half vector is the one that is used nearest to it.
    static HighlightCosine with_light(HighlightCosine found, const std::vector<Direction>& lights) {
        const Value& halfway = *found.halfway.value;
        const auto distance = [&](Direction light) {
            const bool is_near = light.value->moment->function == halfway.moment->function;
            return std::pair(!is_near, std::abs(light.value->order - halfway.order));
        };
        if (!lights.empty()) found.to_light = {std::ranges::min(lights, {}, distance)};
        return found;
    }

    bool has_geometry_;
    Values dots_;
    std::unordered_set<const Value*> raised_; ///< To a power.
};

} // namespace

std::vector<HighlightCosine> find_highlights(const Flow& flow) {
    return Finder(flow).run();
}

} // namespace shadelab
