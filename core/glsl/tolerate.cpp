#include "core/glsl/dialect.hpp"
#include "core/glsl/types.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

using Kind = Node::Kind;

constexpr const char* only_some = "GLSL forbids it and most drivers refuse it, though NVIDIA's accepts it";

const Declaration* function_round(const SyntaxTree& tree, const Node& node) {
    const Node* body = &node;
    while (body->parent != nullptr)
        body = body->parent;
    const auto found = std::ranges::find(tree.declarations, body, &Declaration::value);
    return found == tree.declarations.end() ? nullptr : &*found;
}

/// The value that a node stores or returns, and the type that it must have.
std::pair<const Node*, std::string> handed_over(const SyntaxTree& tree, const Node& node) {
    if (node.children.empty()) return {};
    if (node.kind == Kind::assignment) return {&node[1], node[0].type};
    if (node.kind == Kind::variable && node.declared->size == nullptr) return {&node[0], node.declared->type};
    const Declaration* function = node.kind == Kind::jump ? function_round(tree, node) : nullptr;
    return {&node[0], function != nullptr ? function->type : ""};
}

void convert_values(ShaderText& shader, Edits& edits) {
    for (const Node& node : shader.tree->nodes) {
        const auto [value, wanted_name] = handed_over(*shader.tree, node);
        if (value == nullptr) continue;
        const GlslType wanted = type_named(wanted_name);
        const GlslType given = type_named(value->type);
        if (wanted.components() == 0 || wanted.columns > 1 || given.columns > 1 || given.scalar != Scalar::real)
            continue;
        const bool spreads = given.rows == 1 && wanted.rows > 1 && (node.kind != Kind::assignment || node.text == "=");
        if (given.rows <= wanted.rows && !spreads) continue;
        edits.wrap(*value, wanted_name + '(', ")");
        shader.problems.push_back(
            shader.warning_at(shader.tokens[value->first].origin,
                              fmt::format("a {0} stands where a {1} belongs, so the lab has put {1}(...) round it. {2}",
                                          given.name, wanted.name, only_some)));
    }
}

void copy_written_inputs(ShaderText& shader, Edits& edits) {
    const Declaration* main = shader.tree->find_function("main");
    const std::string_view storage = shader.stage == Stage::vertex ? "attribute" : "varying";
    std::set<const Declaration*> reported;
    for (const Node& node : shader.tree->nodes) {
        const Declaration* input = node.declared;
        if (main == nullptr || input == nullptr || input->storage != storage || input->writes == 0 ||
            input->size != nullptr || input->name_at > main->first)
            continue;
        const std::string copy = input->name + "_copy";
        if (node.kind == Kind::variable) {
            edits.prepend(fmt::format("{} {};", input->type, copy));
            edits.after(main->value->first, fmt::format("{} = {};", copy, input->name));
            continue;
        }
        edits.replace(node.at, copy);
        const Node* use = node.parent;
        while (use != nullptr && use->kind == Kind::member)
            use = use->parent;
        if (use != nullptr && use->kind == Kind::assignment && &root_of((*use)[0]) == &node &&
            reported.insert(input).second)
            shader.problems.push_back(
                shader.warning_at(shader.tokens[node.at].origin,
                                  fmt::format("the {} '{}' is written to, so the lab has given you a copy of it. {}",
                                              storage, input->name, only_some)));
    }
}

} // namespace

void tolerate_old_habits(ShaderText& shader) {
    Edits edits(shader.tokens);
    copy_written_inputs(shader, edits);
    convert_values(shader, edits);
    shader.apply(edits);
}

} // namespace shadelab
