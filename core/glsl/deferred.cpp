#include "core/glsl/deferred.hpp"

#include "core/glsl/companion.hpp"
#include "core/glsl/types.hpp"
#include "core/glsl/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

std::vector<const Node*> look_ups_of(const SyntaxTree& tree, std::string_view meaning) {
    std::vector<const Node*> found;
    for (const Node& node : tree.nodes)
        if (node.kind == Node::Kind::call && node.declared == nullptr && node.type == "vec4" &&
            node.children.size() > 1 && node[0].type.starts_with("sampler2D") && Words(node[0].text).has(meaning))
            found.push_back(&node);
    return found;
}

/// As in "texture(normals, uv).xyz * 2.0 - 1.0".
bool is_decoded(const Node& look_up) {
    for (const Node* node = look_up.parent; node != nullptr && !node->is_statement(); node = node->parent)
        if (node->kind == Node::Kind::binary && node->text == "*" &&
            (literal_value((*node)[0].text) == 2 || literal_value((*node)[1].text) == 2))
            return true;
    return false;
}

bool takes_eye(const SyntaxTree& tree) {
    return std::ranges::any_of(tree.declarations, [](const Declaration& each) {
        return each.storage == "uniform" && each.type.starts_with("vec") && Words(each.name).has_any({"eye", "view"});
    });
}

} // namespace

bool replace_g_buffer(ShaderText& fragment) {
    const SyntaxTree& tree = *fragment.tree;
    const std::vector<const Node*> positions = look_ups_of(tree, "position"), normals = look_ups_of(tree, "normal");
    const auto is_normal = [](const Varying& input) { return Words(input.name).has("normal"); };
    if (tree.first_error || positions.empty() || normals.empty() ||
        std::ranges::any_of(varyings_of(fragment, "in"), is_normal))
        return false;

    // The vertex shader that the lab writes takes the space from these names.
    const std::string space = takes_eye(tree) ? "v_world" : "v_view";
    const std::string position = unused_name(space + "Position", fragment);
    const std::string normal = unused_name(space + "Normal", fragment);
    Edits edits(fragment.tokens);
    edits.prepend(fmt::format("in vec3 {}; in vec3 {};", position, normal));
    for (const Node* look_up : positions)
        edits.replace(look_up->first, look_up->end, "vec4(" + position + ", 1.0)");
    for (const Node* look_up : normals)
        edits.replace(look_up->first, look_up->end,
                      fmt::format("vec4(normalize({}){}, 1.0)", normal, is_decoded(*look_up) ? " * 0.5 + 0.5" : ""));
    fragment.problems.push_back(fragment.warning_at(
        fragment.tokens[positions[0]->at].origin,
        fmt::format("no pass fills {} and {}, so the lab lights the mesh's own positions and normals, through a vertex "
                    "shader of its own. Lesson 21 shows how to fill them",
                    (*positions[0])[0].text, (*normals[0])[0].text)));
    fragment.apply(edits);
    return true;
}

} // namespace shadelab
