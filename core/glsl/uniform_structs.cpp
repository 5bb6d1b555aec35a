#include "core/glsl/uniform_structs.hpp"

#include "core/glsl/edits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace shadelab {
namespace {

/// Each member as a declaration of its own, by its name. Nothing if one is a struct, which the other stage may lack.
std::optional<std::vector<std::pair<std::string, std::string>>> spelt_members(const Declaration& record) {
    std::vector<std::pair<std::string, std::string>> members;
    for (const Declaration* member : record.members) {
        if (member->record != nullptr || (member->size != nullptr && !member->size->constant)) return std::nullopt;
        const std::string size = member->size != nullptr ? fmt::format("[{}]", member->size->constant.value_or(0)) : "";
        members.emplace_back(member->name, fmt::format("{} {}{};", member->type, member->name, size));
    }
    return members;
}

bool is_constructed(const Declaration& record, const SyntaxTree& tree) {
    return std::ranges::any_of(
        tree.nodes, [&](const Node& node) { return node.kind == Node::Kind::call && node.declared == &record; });
}

/// The body that serves both. Empty if they are alike already, or disagree about a member.
std::string united_body(const Declaration& first, const Declaration& second) {
    auto members = spelt_members(first);
    const auto others = spelt_members(second);
    if (!members || !others || members == others) return {};
    for (const auto& other : *others) {
        const auto same = std::ranges::find(*members, other.first, &std::pair<std::string, std::string>::first);
        if (same == members->end())
            members->push_back(other);
        else if (*same != other)
            return {};
    }
    std::string body;
    for (const auto& [name, declaration] : *members)
        body += declaration + ' ';
    return body;
}

/// The named structs of uniforms and of uniform blocks' members, by the name of the uniform or the member.
std::map<std::string_view, const Declaration*> uniform_structs(const SyntaxTree& tree) {
    std::map<std::string_view, const Declaration*> structs;
    for (const Declaration& each : tree.declarations)
        if (each.storage == "uniform" && each.record != nullptr && !each.record->is_block() &&
            !each.record->name.empty())
            structs.emplace(each.name, each.record);
    return structs;
}

} // namespace

void unite_uniform_structs(ShaderText& vertex, ShaderText& fragment) {
    if (vertex.tree->first_error || fragment.tree->first_error) return;
    Edits in_vertex(vertex.tokens), in_fragment(fragment.tokens);
    const std::map<std::string_view, const Declaration*> twins = uniform_structs(*vertex.tree);
    std::set<const Declaration*> united;
    for (const auto& [name, record] : uniform_structs(*fragment.tree)) {
        const auto twin = twins.find(name);
        if (twin == twins.end() || twin->second->name != record->name || !united.insert(record).second) continue;
        const Declaration& first = *twin->second;
        const Declaration& second = *record;
        const std::string body = united_body(first, second);
        if (body.empty() || is_constructed(first, *vertex.tree) || is_constructed(second, *fragment.tree)) continue;
        in_vertex.replace(first.name_at + 2, first.end - 1, body);
        in_fragment.replace(second.name_at + 2, second.end - 1, body);
        fragment.problems.push_back(fragment.warning_at(
            fragment.tokens[second.name_at].origin,
            fmt::format("{} has other members than in the vertex shader, so the lab has given both all of them. GLSL "
                        "forbids it, and most drivers refuse it",
                        second.name)));
    }
    vertex.apply(in_vertex);
    fragment.apply(in_fragment);
}

} // namespace shadelab
