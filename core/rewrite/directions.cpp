#include "core/rewrite/directions.hpp"

#include "core/glsl/types.hpp"

#include <algorithm>

namespace shadelab {
namespace {

using Kind = Value::Kind;

constexpr std::size_t max_terms = 8;

bool is_scalar(const Value& value) {
    return type_named(value.type).components() == 1;
}

/// The operand that has the same x, y and z, or null.
const Value* same_vector(const Value& value) {
    const bool passes = value.kind == Kind::copy || (value.kind == Kind::varying && !value.operands.empty()) ||
                        (value.kind == Kind::member && is_one_of(value.text, {"xyz", "rgb"})) ||
                        ((value.is("vec3", 1) || value.is("vec4", 2)) && !is_scalar(value[0]));
    if (passes) return value.operands[0];
    // A geometry shader picks one vertex's, mostly in a loop.
    if (value.kind == Kind::repeat && value.moment->stage == Stage::geometry) return value.operands[2];
    const bool is_per_vertex = value.kind == Kind::index && value.moment->stage == Stage::geometry &&
                               without_copies(value[0]).kind == Kind::varying;
    return is_per_vertex ? value.operands[0] : nullptr;
}

bool is_length(const Value& scalar) {
    const Value& source = without_copies(scalar);
    if (source.is("max", 2)) return is_length(source[0]);
    return source.kind == Kind::apply && is_one_of(source.text, {"length", "distance", "sqrt", "inversesqrt"});
}

/// The vector that is scaled, and the factor. The vector is null for anything else.
std::pair<const Value*, const Value*> scaling(const Value& value) {
    if ((value.is("*", 2) || value.is("/", 2)) && (is_scalar(value[1]) || number_of(value[1])))
        return {value.operands[0], value.operands[1]};
    if (value.is("*", 2) && (is_scalar(value[0]) || number_of(value[0]))) return {value.operands[1], value.operands[0]};
    return {};
}

void add_factor(Term& term, const Value& scalar) {
    const Value& source = without_copies(scalar);
    if (const std::optional<double> number = number_of(source)) {
        term.number *= *number;
    } else if (source.is("*", 2) && term.scalars.size() < max_terms) {
        add_factor(term, source[0]);
        add_factor(term, source[1]);
    } else if (source.is("-", 1)) {
        term.number = -term.number;
        add_factor(term, source[0]);
    } else {
        term.scalars.push_back(&source);
    }
}

void add_terms(Term term, int sums, std::vector<Term>& terms) {
    const Value* source = term.vector;
    while (const Value* same = same_vector(*source))
        source = same;
    const auto [vector, factor] = scaling(*source);
    if ((source->is("+", 2) || source->is("-", 2)) && sums > 0 && terms.size() < max_terms) {
        add_terms({source->operands[0], term.number, term.scalars}, sums - 1, terms);
        add_terms({source->operands[1], source->text == "-" ? -term.number : term.number, term.scalars}, sums - 1,
                  terms);
    } else if (source->is("-", 1)) {
        add_terms({source->operands[0], -term.number, term.scalars}, sums, terms);
    } else if (vector != nullptr && source->text == "*" && !is_length(*factor)) {
        term.vector = vector;
        add_factor(term, *factor);
        add_terms(std::move(term), sums, terms);
    } else {
        terms.push_back(std::move(term));
    }
}

/// `along` is a multiple of the incident vector, and `across` must then be -2 dot(N, that) N.
std::optional<Mirror> spelt_out(const Term& along, const Term& across) {
    if (!along.scalars.empty() || across.scalars.size() != 1) return std::nullopt;
    const Value& cosine = unclamped(*across.scalars[0]);
    for (std::size_t i = 0; i < 2 && cosine.is("dot", 2); ++i) {
        const int sign = alignment({&cosine[i]}, {across.vector}) * alignment({&cosine[1 - i]}, {along.vector});
        if (sign != 0 && across.number * sign == -2 * along.number)
            return Mirror{{along.vector, along.number < 0}, {across.vector}, &cosine};
    }
    return std::nullopt;
}

} // namespace

Direction core_of(Direction direction) {
    const Value& value = *direction.value;
    if (const Value* same = same_vector(value)) return core_of({same, direction.is_negated});
    if (value.is("normalize", 1)) return core_of({value.operands[0], direction.is_negated});
    if (value.is("-", 1)) return core_of({value.operands[0], !direction.is_negated});
    // One branch only stands in for a vector that has no length.
    for (std::size_t branch = 1; branch <= 2 && value.kind == Kind::select; ++branch)
        if (number_of(value[branch]) == 0) return core_of({value.operands[3 - branch], direction.is_negated});
    const auto [vector, factor] = scaling(value);
    if (vector == nullptr || (!number_of(*factor) && !is_length(*factor))) return direction;
    return core_of({vector, direction.is_negated != (number_of(*factor).value_or(1) < 0)});
}

int alignment(Direction a, Direction b) {
    a = core_of(a);
    b = core_of(b);
    const int sign = a.is_negated == b.is_negated ? 1 : -1;
    const Value& x = *a.value;
    const Value& y = *b.value;
    if (x.id == y.id) return sign;
    return x.is("-", 2) && y.is("-", 2) && x[0].id == y[1].id && x[1].id == y[0].id ? -sign : 0;
}

bool is_unit(const Value& value) {
    const Value& source = without_copies(value);
    if (source.is("-", 1)) return is_unit(source[0]);
    if (source.kind == Kind::select) return is_unit(source[1]) && is_unit(source[2]);
    return source.is("normalize", 1) || (source.is("/", 2) && is_length(source[1]));
}

std::vector<Term> terms_of(Direction direction, bool nested) {
    std::vector<Term> terms;
    add_terms({direction.value, direction.is_negated ? -1.0 : 1.0}, nested ? 3 : 1, terms);
    return terms;
}

std::optional<Mirror> as_mirror(const Value& vector) {
    const Direction core = core_of({&vector});
    if (core.value->is("reflect", 2))
        return Mirror{{core.value->operands[0], core.is_negated}, {core.value->operands[1]}};
    const std::vector<Term> terms = terms_of(core, false);
    if (terms.size() != 2) return std::nullopt;
    const std::optional<Mirror> mirror = spelt_out(terms[0], terms[1]);
    return mirror ? mirror : spelt_out(terms[1], terms[0]);
}

const Value& unclamped(const Value& scalar) {
    const Value& source = without_copies(scalar);
    if (source.kind == Kind::varying && !source.operands.empty()) return unclamped(source[0]);
    const bool limits = source.kind == Kind::apply && is_one_of(source.text, {"max", "min", "clamp", "abs"});
    if (!limits && source.kind != Kind::select) return source;
    const auto first = source.operands.begin() + (limits ? 0 : 1);
    const auto varies = [](const Value* operand) { return operand->traits.varies; };
    const auto last = source.operands.end();
    return std::count_if(first, last, varies) == 1 ? unclamped(**std::find_if(first, last, varies)) : source;
}

} // namespace shadelab
