#include "core/rewrite/slice.hpp"

#include "core/rewrite/flow.hpp"

#include <algorithm>
#include <utility>

namespace shadelab {
namespace {

class Slicer {
public:
    explicit Slicer(const ShaderText& stage) : stage_(stage), flow_(trace({&stage, 1})) {}

    [[nodiscard]] const StageFlow& flow() const { return flow_.stages[0]; }

    Edits keep_only(Values roots) {
        pending_ = std::move(roots);
        functions_.insert(stage_.tree->find_function("main"));
        for (std::size_t kept = SIZE_MAX; kept != kept_.size() || !pending_.empty();) {
            kept = kept_.size();
            while (!pending_.empty()) {
                const Value* value = pending_.back();
                pending_.pop_back();
                need(*value);
            }
            for (const Node& node : stage_.tree->nodes)
                if (node.kind == Node::Kind::jump && steers(node)) keep(&node);
        }
        Edits edits(stage_.tokens);
        for (const Declaration* function : functions_)
            strip(*function->value, edits);
        return edits;
    }

private:
    void need(const Value& value) {
        if (!needed_.insert(&value).second) return;
        pending_.insert(pending_.end(), value.operands.begin(), value.operands.end());
        // These only bring together what statements have made.
        if (value.node == nullptr && !value.operands.empty() && value.kind != Value::Kind::copy) return;
        for (const Moment* moment = value.moment; moment != nullptr; moment = moment->caller) {
            if (moment->function != nullptr) functions_.insert(moment->function);
            keep(moment->statement);
        }
    }

    /// A statement stays whole, so all that it reads is needed.
    void keep(const Node* statement) {
        if (statement == nullptr || !kept_.insert(statement).second) return;
        keep(statement->parent);
        if (statement->text == "for") keep(statement->children[0]);
        std::vector<const Node*> parts = statement->children;
        while (!parts.empty()) {
            const Node& part = *parts.back();
            parts.pop_back();
            if (part.is_statement()) continue;
            parts.insert(parts.end(), part.children.begin(), part.children.end());
            pending_.insert(pending_.end(), flow_.at(part).begin(), flow_.at(part).end());
            mentioned_.insert(part.declared);
            if (part.kind == Node::Kind::call && part.declared != nullptr &&
                part.declared->kind == Declaration::Kind::function && part.declared->definition != nullptr)
                functions_.insert(part.declared->definition);
        }
    }

    /// Whether the jump decides if something that is kept runs.
    [[nodiscard]] bool steers(const Node& jump) const {
        if (jump.text == "discard") return false;
        const Node* outer = &jump;
        bool is_repeated = false;
        for (; outer->parent != nullptr; outer = outer->parent) {
            const bool is_target = outer->kind == Node::Kind::loop || (outer->text == "switch" && jump.text == "break");
            if (is_target && jump.text != "return") return kept_.contains(outer);
            is_repeated = is_repeated || (is_target && kept_.contains(outer));
        }
        if (std::ranges::count(functions_, outer, &Declaration::value) == 0) return false;
        return !jump.children.empty() || is_repeated || std::ranges::any_of(kept_, [&](const Node* kept) {
            return kept->first > jump.first && outer->holds(kept->first);
        });
    }

    [[nodiscard]] bool declares_what_stays(const Node& statement) const {
        if (statement.kind != Node::Kind::simple) return false;
        if (statement.children.empty()) return stage_.tokens[statement.first] == "struct";
        return std::ranges::any_of(statement.children, [&](const Node* child) {
            return child->kind == Node::Kind::variable &&
                   (mentioned_.contains(child->declared) || (child->declared->storage == "const" && is_size(*child)));
        });
    }

    [[nodiscard]] static bool is_size(const Node& constant) {
        return !constant.children.empty() && constant[0].constant.has_value();
    }

    void strip(const Node& statement, Edits& edits) const {
        for (const Node* child : statement.children) {
            if (!child->is_statement() || child->kind == Node::Kind::label) continue;
            if (kept_.contains(child)) {
                strip(*child, edits);
            } else if (declares_what_stays(*child)) {
                for (const Node* variable : child->children)
                    if (!variable->children.empty() && variable->declared->storage != "const")
                        edits.replace((*variable)[0].first - 1, variable->end, "");
            } else if (stage_.tokens[child->first - 1] == "else") {
                edits.replace(child->first - 1, child->end, "");
            } else {
                edits.replace(child->first, child->end, statement.kind == Node::Kind::block ? "" : "{}");
            }
        }
    }

    const ShaderText& stage_;
    Flow flow_;
    Values pending_;
    std::unordered_set<const Value*> needed_;
    NodeSet kept_;
    std::set<const Declaration*> functions_, mentioned_;
};

void slice_for(ShaderText& stage, const std::set<std::string>* outputs) {
    Slicer slicer(stage);
    Values roots = outputs == nullptr ? slicer.flow().effects : Values();
    for (const auto& [port, value] : slicer.flow().outputs)
        if (outputs == nullptr || outputs->contains(port.access)) roots.push_back(value);
    stage.apply(slicer.keep_only(std::move(roots)));
}

/// From main(), and from those for which `is_root` holds.
void mark_reached(const SyntaxTree& tree, std::vector<Definition>& definitions,
                  const std::function<bool(const Definition&)>& is_root) {
    const auto index_at = [&](std::size_t token) {
        const auto found = std::ranges::upper_bound(definitions, token, {}, &Definition::end);
        return found != definitions.end() && found->first <= token
                   ? static_cast<std::size_t>(found - definitions.begin())
                   : definitions.size();
    };
    std::vector<std::set<std::size_t>> needs(definitions.size() + 1);
    const auto note = [&](std::size_t token, const Declaration* used) {
        if (used != nullptr) needs[index_at(token)].insert(index_at(used->name_at));
    };
    for (const Node& node : tree.nodes)
        note(node.at, node.declared);
    for (const Declaration& each : tree.declarations) {
        note(each.name_at, each.record);
        note(each.name_at, each.definition);
        if (each.definition != nullptr) note(each.definition->name_at, &each);
    }
    std::vector<std::size_t> pending;
    for (Definition& each : definitions) {
        each.is_reached = false;
        if (each.declared[0]->name == "main" || is_root(each)) pending.push_back(index_at(each.first));
    }
    while (!pending.empty()) {
        const std::size_t next = pending.back();
        pending.pop_back();
        if (next < definitions.size() && !std::exchange(definitions[next].is_reached, true))
            pending.insert(pending.end(), needs[next].begin(), needs[next].end());
    }
}

/// What tells a declaration from the others, before and after edits.
auto identity(const ShaderText& stage, const Declaration& declared) {
    const Origin origin = stage.tokens[declared.name_at].origin;
    return std::tuple(declared.name, origin.file, origin.line, origin.column);
}

bool calls_users_function(const Node& node) {
    return (node.kind == Node::Kind::call && node.declared != nullptr) || node.kind == Node::Kind::assignment ||
           std::ranges::any_of(node.children, [](const Node* child) { return calls_users_function(*child); });
}

Edits orphaned_locals(const ShaderText& stage, const ShaderText& before) {
    std::set<decltype(identity(stage, {}))> had_use;
    for (const Declaration& each : before.tree->declarations)
        if (each.uses > 0) had_use.insert(identity(before, each));
    Edits edits(stage.tokens);
    for (const Node& node : stage.tree->nodes)
        if (node.kind == Node::Kind::simple && node.parent != nullptr && node.parent->kind == Node::Kind::block &&
            node.children.size() == 1 && node[0].kind == Node::Kind::variable && node[0].declared->uses == 0 &&
            had_use.contains(identity(stage, *node[0].declared)) && !calls_users_function(node))
            edits.replace(node.first, node.end, "");
    return edits;
}

} // namespace

void slice(ShaderText& stage) {
    slice_for(stage, nullptr);
}

void slice(ShaderText& stage, const std::set<std::string>& outputs) {
    slice_for(stage, &outputs);
}

std::vector<Definition> definitions_of(const ShaderText& stage) {
    std::vector<Definition> definitions;
    for (const Declaration& each : stage.tree->declarations) {
        if (each.owner != nullptr && !each.is_global) continue;
        if (definitions.empty() || each.name_at >= definitions.back().end) {
            std::size_t end = each.kind == Declaration::Kind::function && each.value ? each.value->end - 1 : each.end;
            while (end + 1 < stage.tokens.size() && stage.tokens[end] != ";" && each.definition != &each)
                ++end;
            definitions.push_back({each.first, end + 1});
        }
        definitions.back().declared.push_back(&each);
    }
    mark_reached(*stage.tree, definitions, [](const Definition&) { return false; });
    return definitions;
}

void drop_orphans(ShaderText& stage, const ShaderText& before) {
    for (Edits edits = orphaned_locals(stage, before); !edits.empty(); edits = orphaned_locals(stage, before))
        stage.apply(edits);

    std::set<decltype(identity(stage, {}))> was_reached;
    for (const Definition& each : definitions_of(before))
        if (each.is_reached) was_reached.insert(identity(before, *each.declared[0]));
    // What never had a use stays, and so does what the neighbouring stages rely on.
    std::vector<Definition> definitions = definitions_of(stage);
    mark_reached(*stage.tree, definitions, [&](const Definition& each) {
        const Declaration& head = *each.declared[0];
        return !was_reached.contains(identity(stage, head)) || head.storage == "out" ||
               (each.is_port() && head.is_block());
    });
    Edits edits(stage.tokens);
    for (const Definition& each : definitions)
        if (!each.is_reached) edits.replace(each.first, each.end, "");
    stage.apply(edits);
}

} // namespace shadelab
