#include "core/glsl/macros.hpp"
#include "core/glsl/syntax.hpp"

namespace shadelab {
namespace {

int evaluate(const Tokens& tokens, Origin origin) {
    constexpr const char* too_deep = "the condition is nested deeper than the limit of 256";
    int depth = 0;
    for (const Token& token : tokens) {
        depth += token == "(" ? 1 : token == ")" ? -1 : 0;
        if (depth > max_nesting) throw PreprocessError{origin, too_deep};
    }
    const std::shared_ptr<const SyntaxTree> tree = parse_expression(tokens);
    if (tree->too_deep) throw PreprocessError{origin, too_deep};
    std::optional<SyntaxError> error = tree->first_error;
    for (const Node& node : tree->nodes)
        if (!error && !node.constant) error = {node.at, "a whole number"};
    if (!error) return tree->nodes.back().constant.value_or(0);
    if (error->at >= tokens.size())
        throw PreprocessError{origin, "the condition ends where " + error->wanted + " should be"};
    const Token& found = tokens[error->at];
    throw PreprocessError{found.origin, "expected " + error->wanted + " in the condition, found " + found.text};
}

} // namespace

bool evaluate_condition(std::span<const Token> tokens, Macros& macros, Origin origin) {
    Tokens replaced;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        replaced.push_back(tokens[i]);
        if (tokens[i] != "defined") continue;
        const bool bracketed = text_at(tokens, i + 1) == "(";
        const std::size_t name = i + (bracketed ? 2 : 1);
        if (name >= tokens.size() || (bracketed && text_at(tokens, name + 1) != ")"))
            throw PreprocessError{tokens[i].origin, "defined needs a macro's name"};
        replaced.back() = {TokenKind::number, macros.is_defined(tokens[name].text) ? "1" : "0", tokens[i].origin};
        i = bracketed ? name + 1 : name;
    }
    Tokens expanded = macros.expand(std::move(replaced));
    for (Token& token : expanded)
        if (token.kind == TokenKind::name) {
            static_cast<void>(macros.is_defined(token.text)); // The shader depends on it, though it is no macro.
            token = {TokenKind::number, token == "true" ? "1" : "0", token.origin};
        }
    return evaluate(expanded, origin) != 0;
}

} // namespace shadelab
