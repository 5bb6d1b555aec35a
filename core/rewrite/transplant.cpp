#include "core/rewrite/transplant.hpp"

#include "core/glsl/dialect.hpp"
#include "core/rewrite/slice.hpp"
#include "core/rewrite/value.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

using Is = Declaration::Kind;

std::span<const Token> tokens_of(const ShaderText& stage, std::size_t first, std::size_t end) {
    return std::span(stage.tokens).subspan(first, end - first);
}

bool is_shareable(const Declaration& a, const Declaration& b) {
    if (a.kind == Is::record && b.kind == Is::record && !a.is_block() && !b.is_block())
        return std::ranges::equal(a.members, b.members, [](const Declaration* x, const Declaration* y) {
            return x->name == y->name && x->type == y->type;
        });
    if (a.storage == "const" && b.storage == "const" && a.value != nullptr && b.value != nullptr)
        return a.type == b.type && a.value->children.empty() && a.value->kind == Node::Kind::literal &&
               a.value->text == b.value->text;
    return a.storage == "uniform" && b.storage == "uniform";
}

const Declaration* namesake(const Declaration& declared, const std::vector<Definition>& among) {
    for (const Definition& definition : among)
        for (const Declaration* other : definition.declared)
            if (other->name == declared.name) return other;
    return nullptr;
}

void rename_globals(ShaderText& stage, const std::map<std::string, std::string>& names) {
    Edits edits(stage.tokens);
    rename(*stage.tree, edits, [&](const Declaration& each) {
        const auto found = names.find(each.name);
        return found != names.end() && (each.owner == nullptr || each.is_global) ? found->second : "";
    });
    stage.apply(edits);
}

/// A uniform keeps its name, by which it is fed, and so does a struct, which may be a uniform's type.
void settle_clashes(ShaderText& from, ShaderText& into, const std::string& entry, FreshNames& names) {
    std::map<std::string, std::string> theirs, ours{{"main", entry}};
    const std::vector<Definition> present = definitions_of(into);
    for (const Definition& definition : definitions_of(from))
        for (const Declaration* each : definition.declared) {
            const Declaration* other = namesake(*each, present);
            if (!definition.is_reached || definition.is_port() || other == nullptr || is_shareable(*each, *other) ||
                ours.contains(each->name))
                continue;
            const bool stays = each->storage == "uniform" || (each->kind == Is::record && other->kind == Is::record);
            if (stays && is_one_of(other->storage, {"in", "out"})) {
                const Node place{.at = each->name_at};
                refuse(from, &place, fmt::format("'{}' names something else in the other shader", each->name));
            }
            (stays ? theirs : ours)[each->name] = names.take(each->name);
        }
    rename_globals(from, ours);
    rename_globals(into, theirs);
}

void adopt_files(ShaderText& from, ShaderText& into) {
    std::vector<int> indices;
    for (const GlslFile& file : from.files) {
        indices.push_back(static_cast<int>(std::ranges::find(into.files, file.id, &GlslFile::id) - into.files.begin()));
        if (indices.back() == std::ssize(into.files)) into.files.push_back(file);
    }
    for (Token& token : from.tokens)
        if (token.origin.file >= 0) token.origin.file = indices[token.origin.file];
}

/// The tokens to add before each of the destination's.
using Insertions = std::map<std::size_t, Tokens>;

void add(Tokens& tokens, std::span<const Token> more) {
    tokens.insert(tokens.end(), more.begin(), more.end());
}

/// A declaration of one of the variables of "float a, b;".
void add_alone(Tokens& tokens, const ShaderText& stage, const Declaration& variable, const Declaration& head) {
    add(tokens, tokens_of(stage, head.first, head.name_at));
    add(tokens, tokens_of(stage, variable.name_at, variable.end));
    add(tokens, generate(";", stage.tokens[variable.name_at].origin));
}

/// Vulkan lets each stage declare only the members of a block that it needs.
void complete_block(const ShaderText& from, const Declaration& block, const Declaration& present,
                    Insertions& insertions) {
    for (const Declaration* member : block.members)
        if (std::ranges::count(present.members, member->name, &Declaration::name) == 0)
            add_alone(insertions[present.end - 1], from, *member,
                      **std::ranges::find(block.members, member->first, &Declaration::first));
}

/// Before the first function that could call the new code.
std::size_t place_for_code(const ShaderText& into) {
    for (const Declaration& each : into.tree->declarations)
        if (each.kind == Is::function && each.value != nullptr &&
            (each.name == "main" || mentions(tokens_of(into, each.value->first, each.value->end), "EmitVertex")))
            return each.first;
    return into.tokens.size();
}

} // namespace

void transplant(ShaderText from, ShaderText& into, const std::string& entry, FreshNames& names) {
    std::vector<bool> is_reached;
    for (const Definition& each : definitions_of(from))
        is_reached.push_back(each.is_reached && !each.is_port());
    settle_clashes(from, into, entry, names);
    adopt_files(from, into);

    const std::vector<Definition> present = definitions_of(into);
    const std::vector<Definition> moved = definitions_of(from);
    Insertions insertions;
    Tokens code;
    std::size_t last_shared = 0;
    for (std::size_t i = 0; i < moved.size(); ++i) {
        if (!is_reached[i]) continue;
        const Definition& definition = moved[i];
        const Declaration& head = *definition.declared[0];
        Tokens lacking;
        bool is_shared = false;
        for (const Declaration* each : definition.declared) {
            const Declaration* other = namesake(*each, present);
            is_shared = is_shared || other != nullptr;
            if (other != nullptr) last_shared = std::max(last_shared, other->name_at);
            if (other != nullptr && each->is_block() && other->is_block())
                complete_block(from, *each, *other, insertions);
            if (other == nullptr && head.kind == Is::variable) add_alone(lacking, from, *each, head);
        }
        add(code, is_shared ? lacking : tokens_of(from, definition.first, definition.end));
    }
    const std::size_t place = place_for_code(into);
    // Drivers warn of a variable that is read above the line that sets it.
    const bool goes_last = last_shared > place || into.stage != Stage::fragment;
    if (goes_last) add(insertions[place], generate("void " + entry + "();"));
    add(insertions[goes_last ? into.tokens.size() : place], code);
    for (auto each = insertions.rbegin(); each != insertions.rend(); ++each)
        into.tokens.insert(into.tokens.begin() + static_cast<std::ptrdiff_t>(each->first), each->second.begin(),
                           each->second.end());

    into.tree = parse(into.tokens);
    into.version = std::max(into.version, from.version);
    into.starts_at_zero = into.starts_at_zero || from.starts_at_zero;
    if (from.profile == "compatibility" && find_fixed_state(into) != nullptr) into.profile = from.profile;
}

void demote_outputs(ShaderText& stage, const std::set<std::string>& except, FreshNames& names) {
    Edits edits(stage.tokens);
    for (const Port& port : ports_of(stage, "out")) {
        if (except.contains(port.access)) continue;
        if (is_declared_alone(stage, port)) {
            edits.replace(port.declared->first, port.declared->type_at, "");
            continue;
        }
        const std::string name = names.take("own_" + port.name.substr(port.name.starts_with("gl_") ? 3 : 0));
        if (replace_port(stage, port, name, edits)) declare(stage, fmt::format("{} {};", port.type, name), edits);
    }
    stage.apply(edits);
}

bool is_declared_alone(const ShaderText& stage, const Port& port) {
    return port.declared != nullptr && port.declared->owner == nullptr &&
           std::ranges::count(stage.tree->declarations, port.declared->first, &Declaration::first) == 1;
}

void require_movable(const ShaderText& stage) {
    for (const Declaration& each : stage.tree->declarations)
        if (const Node place{.at = each.name_at}; each.storage == "subroutine")
            refuse(stage, &place, "a subroutine belongs to one stage");
}

} // namespace shadelab
