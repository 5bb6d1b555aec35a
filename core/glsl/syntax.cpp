#include "core/glsl/syntax.hpp"

#include <set>

namespace shadelab {

std::optional<int> Declaration::location() const {
    for (const Node* item : layout == nullptr ? std::span<const Node* const>() : layout->children)
        if (item->text == "location") return item->constant;
    return std::nullopt;
}

const Declaration* SyntaxTree::find_function(std::string_view name) const {
    for (const Declaration& each : declarations)
        if (each.kind == Declaration::Kind::function && each.name == name && each.value != nullptr) return &each;
    return nullptr;
}

const Declaration* SyntaxTree::find_global(std::string_view name) const {
    const auto found = globals.find(name);
    return found == globals.end() ? nullptr : found->second;
}

std::vector<const Declaration*> SyntaxTree::called_from_main() const {
    std::vector<const Declaration*> called;
    std::set<const Declaration*> seen{nullptr};
    if (const Declaration* main = find_function("main"); seen.insert(main).second) called.push_back(main);
    for (std::size_t next = 0; next < called.size(); ++next)
        for (const Declaration* callee : called[next]->callees)
            if (seen.insert(callee->definition).second) called.push_back(callee->definition);
    return called;
}

const Node& root_of(const Node& expression) {
    const Node* root = &expression;
    while (root->kind == Node::Kind::member || root->kind == Node::Kind::index)
        root = root->children[0];
    return *root;
}

} // namespace shadelab
