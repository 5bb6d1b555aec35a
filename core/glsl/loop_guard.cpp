#include "core/glsl/lower.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

namespace shadelab {
namespace {

using Kind = Node::Kind;

/// How often "for (int i = A; i < B; ++i)" runs, if nothing else changes i.
std::optional<std::int64_t> fixed_count(const Node& loop) {
    if (loop.text != "for" || loop.children.size() != 4 || loop[0].children.size() != 1) return std::nullopt;
    const Declaration* counter = loop[0][0].kind == Kind::variable ? loop[0][0].declared : nullptr;
    if (counter == nullptr || counter->value == nullptr || counter->writes != 1 || loop[1].text != "<" ||
        loop[1][0].declared != counter || loop[2].text != "++" || loop[2][0].declared != counter)
        return std::nullopt;
    const std::optional<int> from = counter->value->constant;
    const std::optional<int> to = loop[1][1].constant;
    return from && to && counter->type == "int" ? std::optional(std::int64_t{*to} - *from) : std::nullopt;
}

/// Such loops are common (once for each light), and run faster unrolled than guarded.
bool all_short(const SyntaxTree& tree) {
    std::int64_t product = 1;
    return std::ranges::all_of(tree.nodes, [&](const Node& node) {
        const std::optional<std::int64_t> count = node.kind == Kind::loop ? fixed_count(node) : 1;
        return count && (product *= std::max(*count, std::int64_t{1})) <= 256;
    });
}

} // namespace

/// All loops count together in `lab_steps`. Once that passes the limit they end, and `lab_loop` holds the number of
/// the innermost loop that took most of the iterations.
std::vector<Origin> guard_loops(const ShaderText& shader, Edits& edits) {
    if (all_short(*shader.tree)) return {};
    edits.prepend(fmt::format(R"(
        uniform int {0};
        int lab_steps = 0;
        int lab_loop = 0;
        bool lab_over() {{ return lab_steps > {0}; }}
        bool lab_iterate(int loop, int start) {{
            lab_steps += 1;
            bool over = lab_over();
            lab_loop = over && lab_loop == 0 && lab_steps - start > {0} / 2 ? loop : lab_loop;
            return !over;
        }})",
                              stage_names[index_of(shader.stage)].limit_uniform));
    std::vector<Origin> origins;
    for (const Node& node : shader.tree->nodes) {
        // A fragment that ran too long must be seen, whatever it meant to do.
        if (node.kind == Kind::jump && node.text == "discard") edits.wrap(node, "{ if (!lab_over())", "}");
        if (node.kind != Kind::loop) continue;
        origins.push_back(shader.tokens[node.first].origin);
        edits.prepend(fmt::format("int lab_start{};", origins.size()));
        const std::string count = fmt::format("lab_iterate({0}, lab_start{0})", origins.size());
        const Node* condition = *std::ranges::find_if_not(node.children, &Node::is_statement);
        if (condition->kind == Kind::variable && !condition->children.empty()) condition = condition->children[0];
        if (condition->kind != Kind::missing) edits.wrap(*condition, count + " && (", ")");
        if (condition->kind == Kind::missing && node.text == "for") edits.before(condition->first, count);
        // As one statement with the loop, so that it fits wherever the loop stood.
        edits.before(node.first, fmt::format("if ((lab_start{} = lab_steps) < 0) {{}} else", origins.size()));
    }
    return origins;
}

} // namespace shadelab
