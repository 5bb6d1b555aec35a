#include "core/trial/data_flow.hpp"

#include <algorithm>
#include <utility>

namespace shadelab {
namespace {

using Kind = Node::Kind;

/// The variable, or the member of any such struct, that an assignment changes.
const Declaration* target_of(const Node& target) {
    const Node* part = &target;
    while (part->declared == nullptr && (part->kind == Kind::member || part->kind == Kind::index))
        part = part->children[0];
    return part->declared;
}

} // namespace

DataFlow::DataFlow(const GlslProgram& program) {
    std::map<std::string, const Declaration*> outputs;
    for (const ShaderText& stage : program.stages) {
        std::map<const Node*, const Declaration*> bodies;
        std::map<std::string, const Declaration*> inputs = std::exchange(outputs, {});
        for (const Declaration& each : stage.tree->declarations) {
            if (each.definition == &each) bodies[each.value] = &each;
            if (each.kind == Declaration::Kind::parameter) continue;
            if (each.storage == "out") outputs[each.name] = &each;
            if (each.storage == "in" && inputs.contains(each.name)) values_[&each] = values_[inputs[each.name]];
        }
        std::vector<Expression> returned; // By the function whose body is still to come.
        for (const Node& node : stage.tree->nodes) {
            const auto give = [&](const Declaration* to, const Node& value) {
                values_[to].push_back({&stage, &value});
            };
            if (node.kind == Kind::variable && !node.children.empty()) give(node.declared, node[0]);
            if (node.kind == Kind::assignment) give(target_of(node[0]), node[1]);
            if (node.text == "return" && !node.children.empty()) returned.push_back({&stage, node.children[0]});
            if (const auto body = bodies.find(&node); body != bodies.end())
                values_[body->second] = std::exchange(returned, {});
            const Declaration* callee = node.kind == Kind::call && node.declared != nullptr ? node.declared : nullptr;
            if (callee != nullptr && callee->kind == Declaration::Kind::function) callee = callee->definition;
            for (std::size_t i = 0; callee != nullptr && i < std::min(callee->members.size(), node.children.size());
                 ++i)
                if (callee->members[i]->storage != "out") give(callee->members[i], node[i]);
        }
    }
    values_.erase(nullptr);
    for (auto& [declared, values] : values_)
        std::ranges::reverse(values);
}

std::vector<Expression> DataFlow::sources_of(Expression start, const NodeTest& passes) const {
    std::vector<Expression> found{start};
    std::set<const Declaration*> followed{nullptr};
    for (std::size_t next = 0; next < found.size(); ++next) {
        const Expression each = found[next];
        if (passes && !passes(*each.node)) continue;
        const Declaration* declared = each.node->declared;
        const bool is_call = declared != nullptr && declared->kind == Declaration::Kind::function;
        if (const auto values = values_.find(is_call ? declared->definition : declared);
            values != values_.end() && followed.insert(values->first).second)
            found.insert(found.end(), values->second.begin(), values->second.end());
        for (std::size_t i = each.node->kind == Kind::selection ? 1 : 0; !is_call && i < each.node->children.size();
             ++i)
            found.push_back(each[i]);
    }
    return found;
}

} // namespace shadelab
