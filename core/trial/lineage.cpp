#include "core/trial/lineage.hpp"

#include "core/base/strings.hpp"
#include "core/rewrite/directions.hpp"

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

using Kind = Value::Kind;

/// By the start of the name.
constexpr std::array<std::pair<std::string_view, std::string_view>, 7> fixed_state{{
    {"gl_Vertex", "position"},
    {"gl_NormalMatrix", "normal_matrix@view"},
    {"gl_Normal", "normal"},
    {"gl_ModelViewProjection", "model_view_projection"},
    {"gl_ModelViewMatrixInverse", "model_view.inverse"},
    {"gl_ModelView", "model_view"},
    {"gl_LightSource", "light[0].position@view"},
}};

std::vector<ShaderInput> as_bound(std::vector<ShaderInput> inputs, const View& view) {
    for (ShaderInput& input : inputs) {
        const std::string source = source_of(input, view);
        input.bound_to = is_normal_source(source) ? "normal" : source;
    }
    return inputs;
}

/// As in "lights[].position". Without its start, where that is no uniform.
std::string pattern_of(const Value& value) {
    const Value& plain = without_copies(value);
    if (plain.kind == Kind::member) return pattern_of(plain[0]) + '.' + plain.text;
    if (plain.kind == Kind::index) return pattern_of(plain[0]) + "[]";
    return plain.kind == Kind::uniform ? plain.text : "";
}

bool is_matrix(const Value& value) {
    return type_named(value.type).columns > 1;
}

} // namespace

const Value* nearest(const Value& start, const ValueTest& test) {
    Values queue{&start};
    std::unordered_set<const Value*> seen{&start};
    for (std::size_t next = 0; next < queue.size(); ++next) {
        const Value& value = *queue[next];
        if (test(value)) return &value;
        const bool has_condition = value.kind == Kind::select || value.kind == Kind::repeat;
        for (std::size_t i = has_condition ? 1 : 0; i < value.operands.size(); ++i)
            if (seen.insert(&value[i]).second) queue.push_back(&value[i]);
    }
    return nullptr;
}

bool gives_a_name(const Value& value) {
    return value.node != nullptr && (value.node->kind == Node::Kind::variable || value.node->text == "=");
}

Transform as_transform(const Value& value) {
    if (!value.is("*", 2) || is_matrix(value[0]) == is_matrix(value[1])) return {};
    const std::size_t matrix = is_matrix(value[0]) ? 0 : 1;
    return value[1 - matrix].type.starts_with("vec") ? Transform{&value[matrix], &value[1 - matrix]} : Transform();
}

Lineage::Lineage(const ShaderReport& report, const View& view)
    : program_(report.glsl), inputs_(as_bound(report.inputs, view)), flow_(trace(program_.stages, inputs_)) {
    walk(flow_.results(), [&](const Value& value) { return in_picture_.insert(&value).second; });
    for (const Value& value : flow_.values) {
        const auto inherit = [&](std::string_view attribute, ValueSet& carriers) {
            if ((value.kind == Kind::attribute && source_of(value) == attribute) ||
                std::ranges::any_of(value.operands, [&](const Value* each) { return carriers.contains(each); }))
                carriers.insert(&value);
        };
        inherit("normal", of_normal_);
        inherit("position", of_position_);
    }
}

Values Lineage::users_of(const Value& value) const {
    const auto is_it = [&](const Value* operand) { return &without_copies(*operand) == &value; };
    Values users;
    for (const Value& user : flow_.values)
        if (user.kind != Kind::copy && std::ranges::any_of(user.operands, is_it) && reaches_picture(user))
            users.push_back(&user);
    return users;
}

std::string_view Lineage::source_of(const Value& value) const {
    if (value.kind != Kind::attribute && value.kind != Kind::uniform &&
        (value.kind != Kind::member || value.traits.varies))
        return {};
    for (const auto& [name, source] : fixed_state)
        if (value.text.starts_with(name)) return source;
    if (value.kind == Kind::member) { // A camera and a light may both have a "position".
        const std::string pattern = pattern_of(value);
        for (const ShaderInput& input : inputs_)
            if (input.name.ends_with(value.text) && take_indices(input.name).first == pattern) return input.bound_to;
    }
    for (const ShaderInput& input : inputs_) {
        if (input.is_attribute != (value.kind == Kind::attribute)) continue; // A light has a "position" too.
        const std::string_view own = std::string_view(input.name).substr(input.name.rfind('.') + 1);
        if (own.substr(0, own.find('[')) == value.text && !input.bound_to.empty()) return input.bound_to;
    }
    return {};
}

bool Lineage::reads(std::string_view source) const {
    return std::ranges::any_of(in_picture_, [&](const Value* value) { return source_of(*value).starts_with(source); });
}

Placing Lineage::placing(const Value& value, std::string_view attribute, const ValueSet& carriers) const {
    // A tangent frame is made of the normal, and takes nothing out of model space.
    const Value* last = nearest(value, [&](const Value& each) {
        const auto [matrix, vector] = as_transform(each);
        return matrix != nullptr && carriers.contains(vector) && !has_normal(*matrix);
    });
    if (last == nullptr)
        return {nearest(value, [&](const Value& each) {
            return each.kind == Kind::copy && each.node != nullptr && source_of(each[0]) == attribute;
        })};
    const auto passes = [&](std::string_view part) {
        return nearest(*last, [&](const Value& each) { return is_matrix(each) && contains(source_of(each), part); }) !=
               nullptr;
    };
    return {last,
            passes("projection")                         ? Space::clip
            : passes("view")                             ? Space::view
            : passes("model") || passes("normal_matrix") ? Space::world
                                                         : Space::model,
            passes("model") || passes("normal_matrix")};
}

const Value* Lineage::unmoved_position() const {
    for (const auto& [port, value] : flow_.stages.front().outputs)
        if (port.name == "gl_Position" && flow_.stages.size() == 2 && !position_in(*value).turns)
            return placing(*value, "position", {}).value;
    return nullptr;
}

bool Lineage::moves_position(const Value& matrix) const {
    return std::ranges::any_of(flow_.values, [&](const Value& value) {
        const Transform transform = as_transform(value);
        return transform.matrix != nullptr && has_position(*transform.vector) &&
               nearest(*transform.matrix, [&](const Value& each) { return each.id == matrix.id; }) != nullptr;
    });
}

int Lineage::sign_of_position(const Value& vector, int depth) const {
    const Direction core = core_of({&vector});
    const Value& value = *core.value;
    if (!has_position(value) || depth == 0 || !value.type.starts_with("vec")) return 0;
    int sum = value.kind == Kind::attribute ? 1 : 0;
    for (std::size_t i = 0; i < value.operands.size(); ++i)
        sum += (value.is("-", 2) && i == 1 ? -1 : 1) * sign_of_position(value[i], depth - 1);
    return std::clamp(core.is_negated ? -sum : sum, -1, 1);
}

Expression Lineage::place_of(const Value& value) const {
    const Value* written = nearest(value, [](const Value& each) { return each.node != nullptr; });
    if (written == nullptr) return {&program_.stages.back()};
    return {&*std::ranges::find(program_.stages, written->moment->stage, &ShaderText::stage), written->node};
}

} // namespace shadelab
