#include "core/rewrite/value.hpp"

#include "core/glsl/types.hpp"

#include <algorithm>

namespace shadelab {
namespace {

using Kind = Value::Kind;

bool is_look_up(const Value& value) {
    return value.kind == Kind::apply && value.text != "textureSize" &&
           (value.text.starts_with("tex") || value.text.starts_with("shadow"));
}

/// Blending its operands gives the same as blending its results, as long as only one of them varies.
bool is_linear(const Value& value) {
    return value.kind != Kind::apply || is_one_of(value.text, {"+", "-", "*", "/"}) || type_named(value.text).rows > 0;
}

Traits united(const Values& operands) {
    Traits all;
    for (const Value* operand : operands)
        for (const auto trait :
             {&Traits::varies, &Traits::smooth, &Traits::normal, &Traits::uv, &Traits::measured, &Traits::lit,
              &Traits::textured, &Traits::detailed, &Traits::on_screen, &Traits::facing, &Traits::finished})
            all.*trait = all.*trait || operand->traits.*trait;
    return all;
}

bool is_lit_color(const Value* value) {
    return value->traits.lit && !value->traits.normal && type_named(value->type).rows > 2;
}

bool bends_color(const Value& value) {
    if (value.is("/", 2)) return is_lit_color(value.operands[1]);
    if (value.is("*", 2)) return std::ranges::all_of(value.operands, is_lit_color);
    return !is_linear(value) && value.text != "mix" && std::ranges::any_of(value.operands, is_lit_color);
}

} // namespace

void walk(Values roots, const std::function<bool(const Value&)>& enter) {
    std::unordered_set<const Value*> seen{nullptr};
    std::ranges::reverse(roots);
    while (!roots.empty()) {
        const Value* value = roots.back();
        roots.pop_back();
        if (seen.insert(value).second && enter(*value))
            roots.insert(roots.end(), value->operands.rbegin(), value->operands.rend());
    }
}

const Value& without_copies(const Value& value) {
    const Value* source = &value;
    while (source->kind == Kind::copy)
        source = source->operands[0];
    return *source;
}

std::optional<double> number_of(const Value& value) {
    const Value& source = without_copies(value);
    if (source.is("-", 1) || source.is("float", 1) || source.is("vec3", 1)) {
        const std::optional<double> inner = number_of(source[0]);
        return inner && source.text == "-" ? -*inner : inner;
    }
    return source.kind == Kind::constant ? literal_value(source.text) : std::nullopt;
}

bool is_cosine(const Value& value) {
    if (!value.is("dot", 2) || value[0].id == value[1].id || type_named(value[0].type).rows == 2) return false;
    const auto is_normal = [](const Traits& own, const Traits& other) {
        return own.normal || (own.textured && !own.lit && other.smooth && other.measured);
    };
    return is_normal(value[0].traits, value[1].traits) || is_normal(value[1].traits, value[0].traits);
}

bool adds_detail(const Value& value) {
    if (value.moment->stage != Stage::fragment || is_linear(value)) return false;
    const Traits given = united(value.operands);
    if (is_look_up(value)) return given.varies;
    const bool repeats = is_one_of(value.text, {"fract", "mod", "floor", "ceil", "round", "trunc", "sin", "cos"});
    return !given.lit && (given.uv || (repeats && given.varies && !given.measured));
}

Traits traits_of(const Value& value, bool coarse) {
    Traits traits = united(value.operands);
    if (value.kind == Kind::varying)
        return {.varies = true, .smooth = true, .normal = traits.normal, .uv = traits.uv, .measured = traits.measured};
    if (value.kind != Kind::apply) return traits;

    traits.lit = traits.lit || is_cosine(value);
    traits.finished = traits.finished || bends_color(value);
    traits.measured = traits.measured || is_one_of(value.text, {"dot", "length", "distance", "normalize"});
    traits.on_screen = traits.on_screen || value.text.starts_with("dFd") || value.text.starts_with("fwidth") ||
                       value.text.starts_with("interpolateAt");
    if (adds_detail(value)) {
        traits.textured = true;
        traits.detailed = traits.detailed || !coarse;
        traits.smooth = coarse;
        traits.uv = false;
    }
    if (is_look_up(value) || value.type == "bool" || is_one_of(value.text, {"dot", "length", "distance"}))
        traits.normal = false;
    // What a normal map or a facet's slope gives is a normal too.
    if (is_one_of(value.text, {"normalize", "cross"}) && (traits.textured || traits.on_screen)) traits.normal = true;
    return traits;
}

bool is_blendable(std::string_view type) {
    return is_one_of(type, {"float", "vec2", "vec3", "vec4"});
}

void refuse(const ShaderText& stage, const Node* where, const std::string& reason) {
    const bool is_placed = where != nullptr && where->at < stage.tokens.size();
    throw InputError(stage.warning_at(is_placed ? stage.tokens[where->at].origin : Origin(), reason));
}

} // namespace shadelab
