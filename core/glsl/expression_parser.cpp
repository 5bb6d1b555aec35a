#include "core/glsl/expression_parser.hpp"

namespace shadelab {
namespace {

using Kind = Node::Kind;

constexpr int assignment = 1, selection = 2;

/// -1 for what is no operator.
int precedence(std::string_view symbol) {
    static const std::unordered_map<std::string_view, int> levels{
        {",", 0},   {"=", 1},   {"+=", 1},  {"-=", 1}, {"*=", 1}, {"/=", 1}, {"%=", 1}, {"<<=", 1},
        {">>=", 1}, {"&=", 1},  {"^=", 1},  {"|=", 1}, {"?", 2},  {"||", 3}, {"^^", 4}, {"&&", 5},
        {"|", 6},   {"^", 7},   {"&", 8},   {"==", 9}, {"!=", 9}, {"<", 10}, {">", 10}, {"<=", 10},
        {">=", 10}, {"<<", 11}, {">>", 11}, {"+", 12}, {"-", 12}, {"*", 13}, {"/", 13}, {"%", 13}};
    const auto found = levels.find(symbol);
    return found == levels.end() ? -1 : found->second;
}

} // namespace

ExpressionParser::Level::Level(ExpressionParser& parser) : depth(++parser.depth_) {
    // A bracket takes a few levels, and the preprocessor counts those exactly. This is for "- - -" and "if if if".
    if (depth <= 5 * max_nesting || parser.at_end()) return;
    parser.tree_->too_deep = parser.at_;
    parser.at_ = parser.tokens_.size();
}

bool ExpressionParser::is_name(std::size_t ahead) const {
    return at_ + ahead < tokens_.size() && tokens_[at_ + ahead].kind == TokenKind::name &&
           !is_one_of(next(ahead), {"if", "else", "for", "while", "do", "return", "break", "continue", "discard",
                                    "switch", "case", "default"});
}

bool ExpressionParser::take(std::string_view text) {
    if (next() != text) return false;
    ++at_;
    return true;
}

void ExpressionParser::expect(std::string_view text) {
    if (!take(text)) fail(text);
}

void ExpressionParser::fail(std::string_view wanted) {
    if (!tree_->first_error) tree_->first_error = {at_, std::string(wanted)};
    if (at_end()) tree_->is_cut_short = true;
}

Node ExpressionParser::start(Kind kind, std::initializer_list<Node*> operands) {
    Node node{kind, std::string(next()), operands.size() == 0 ? at_ : (*operands.begin())->first, at_};
    node.children.assign(operands.begin(), operands.end());
    if (!at_end()) ++at_;
    return node;
}

Node* ExpressionParser::finish(Node node) {
    node.end = at_;
    Node& placed = tree_->nodes.emplace_back(std::move(node));
    for (const Node* child : placed.children)
        const_cast<Node*>(child)->parent = &placed; // Nodes are constant only to the tree's readers.
    if (placed.kind < Kind::layout) scopes_.annotate(placed);
    return &placed;
}

std::shared_ptr<const SyntaxTree> ExpressionParser::result() {
    if (!at_end()) fail("an operator");
    for (const Declaration& each : tree_->declarations)
        if (each.is_global) tree_->globals.emplace(each.name, &each);
    return tree_;
}

Node* ExpressionParser::expression(int lowest) {
    const Level level(*this);
    Node* left = unary();
    for (int binds = 0; (binds = precedence(next())) >= lowest;) {
        Node node = start(binds == assignment  ? Kind::assignment
                          : binds == selection ? Kind::selection
                                               : Kind::binary,
                          {left});
        if (binds == selection) {
            node.children.push_back(expression());
            expect(":");
        }
        node.children.push_back(expression(binds <= selection ? assignment : binds + 1));
        left = finish(std::move(node));
    }
    return left;
}

Node* ExpressionParser::unary() {
    if (is_one_of(next(), {"-", "+", "!", "~", "++", "--"})) {
        const Level level(*this);
        Node node = start(Kind::unary);
        node.children = {unary()};
        return finish(std::move(node));
    }
    Node* value = primary();
    while (is_one_of(next(), {"++", "--", ".", "[", "("})) {
        if (next() == "(") {
            value = arguments(start(Kind::call_of, {value}), ")");
        } else if (next() == "[") {
            Node node = start(Kind::index, {value});
            node.children.push_back(next() == "]" ? finish({.first = at_}) : expression());
            expect("]");
            value = finish(std::move(node));
        } else if (!take(".")) {
            value = finish(start(Kind::unary, {value}));
        } else if (is_name() && !is_name(1)) {
            value = finish(start(Kind::member, {value}));
        } else {
            fail("a member");
        }
    }
    return value;
}

Node* ExpressionParser::primary() {
    if (const std::size_t open = at_; take("(")) {
        Node* inner = expression();
        expect(")");
        inner->first = open;
        inner->end = at_;
        return inner;
    }
    if (take("{")) return arguments({.kind = Kind::call, .first = at_ - 1, .at = at_ - 1}, "}");
    if (is_one_of(next(), {"true", "false"}) || (!at_end() && tokens_[at_].kind == TokenKind::number))
        return finish(start(Kind::literal));
    if (!is_name() || is_name(1)) { // Two names start the next declaration.
        fail("a value");
        return finish({.first = at_});
    }
    Node name = start(next(1) == "(" ? Kind::call : Kind::name);
    return take("(") ? arguments(std::move(name), ")") : finish(std::move(name));
}

Node* ExpressionParser::arguments(Node call, std::string_view closing) {
    if (next(1) == closing) take("void");
    for (bool more = true; more && next() != closing; more = take(","))
        call.children.push_back(expression(assignment));
    expect(closing);
    return finish(std::move(call));
}

std::shared_ptr<const SyntaxTree> parse_expression(std::span<const Token> tokens) {
    ExpressionParser parser(tokens);
    parser.expression();
    return parser.result();
}

} // namespace shadelab
