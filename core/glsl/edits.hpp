#pragma once

#include "core/glsl/syntax.hpp"

namespace shadelab {

/// Changes to a shader's tokens. Walks add to one list without disturbing each other's positions, and each new token
/// takes the origin of the one that it stands by, so the driver's messages still find the user's line.
class Edits {
public:
    explicit Edits(std::span<const Token> tokens) : tokens_(tokens) {}

    /// What is added later stands further from the token, so a walk that wraps children first nests rightly.
    void before(std::size_t token, const std::string& glsl) { edits_[token].before.insert(0, glsl + ' '); }
    void after(std::size_t token, const std::string& glsl) { edits_[token].after += ' ' + glsl; }
    void wrap(const Node& node, const std::string& opening, const std::string& closing);
    /// Also drops what has been added between the tokens.
    void replace(std::size_t first, std::size_t end, const std::string& glsl);
    void replace(std::size_t token, const std::string& glsl) { replace(token, token + 1, glsl); }
    /// Above and below the whole text, with no origin.
    void prepend(const std::string& glsl) { head_ += glsl + ' '; }
    void append(const std::string& glsl) { tail_ += glsl + ' '; }

    /// A range as it now reads, without what has been added round it.
    [[nodiscard]] std::string text(std::size_t first, std::size_t end) const;
    [[nodiscard]] Tokens result() const;
    [[nodiscard]] bool empty() const { return edits_.empty() && head_.empty() && tail_.empty(); }

private:
    struct Edit {
        std::string before, after;
        std::optional<std::string> instead;
    };

    std::span<const Token> tokens_;
    std::map<std::size_t, Edit> edits_;
    std::string head_, tail_;
};

/// Gives each declaration for which `name_for` returns a name that name, wherever it is used.
template <class NameFor>
void rename(const SyntaxTree& tree, Edits& edits, const NameFor& name_for) {
    const auto visit = [&](const Declaration* declared, std::size_t token) {
        if (const std::string name = declared != nullptr ? name_for(*declared) : ""; !name.empty())
            edits.replace(token, name);
    };
    for (const Declaration& declared : tree.declarations) {
        if (!declared.name.empty()) visit(&declared, declared.name_at);
        if (declared.record != nullptr && declared.record->first != declared.first)
            visit(declared.record, declared.type_at);
    }
    for (const Node& node : tree.nodes)
        if (node.kind != Node::Kind::variable) visit(node.declared, node.at);
}

} // namespace shadelab
