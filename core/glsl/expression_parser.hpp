#pragma once

#include "core/glsl/scopes.hpp"

namespace shadelab {

/// The lower half of the parser: the place in the tokens, and expressions. It takes no token that it cannot use, so
/// what follows a fault is still read.
class ExpressionParser {
public:
    explicit ExpressionParser(std::span<const Token> tokens) : tokens_(tokens) {}

    /// Reads operators that bind at least as tightly as `lowest`. The comma is 0, and assignment 1.
    Node* expression(int lowest = 0);
    /// Notes an error if any tokens are left.
    [[nodiscard]] std::shared_ptr<const SyntaxTree> result();

protected:
    /// Counts one level of recursion while it lives. Past the limit, the rest of the text is passed over.
    struct Level {
        explicit Level(ExpressionParser& parser);
        ~Level() { --depth; }
        int& depth;
    };

    [[nodiscard]] std::string_view next(std::size_t ahead = 0) const { return text_at(tokens_, at_ + ahead); }
    [[nodiscard]] bool at_end() const { return at_ >= tokens_.size(); }
    /// Whether that token is a name, and not the keyword of a statement.
    [[nodiscard]] bool is_name(std::size_t ahead = 0) const;
    bool take(std::string_view text);
    void expect(std::string_view text);
    void fail(std::string_view wanted);

    /// A node whose `text` is the next token, which is taken.
    Node start(Node::Kind kind, std::initializer_list<Node*> operands = {});
    Node* finish(Node node);

    std::span<const Token> tokens_;
    std::size_t at_ = 0;
    std::shared_ptr<SyntaxTree> tree_ = std::make_shared<SyntaxTree>();
    Scopes scopes_;

private:
    Node* unary();
    Node* primary();
    Node* arguments(Node call, std::string_view closing);

    int depth_ = 0;
};

} // namespace shadelab
