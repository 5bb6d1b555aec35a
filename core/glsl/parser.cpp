#include "core/glsl/expression_parser.hpp"

#include <utility>

namespace shadelab {
namespace {

using Kind = Node::Kind;
using Is = Declaration::Kind;

bool is_storage(std::string_view word) {
    return is_one_of(word, {"uniform", "in", "out", "inout", "attribute", "varying", "const", "buffer", "subroutine"});
}

bool is_qualifier(std::string_view word) {
    return is_storage(word) || is_one_of(word, {"flat", "smooth", "noperspective", "centroid", "sample", "patch",
                                                "invariant", "precise", "precision", "highp", "mediump", "lowp",
                                                "readonly", "writeonly", "coherent", "volatile", "restrict", "shared"});
}

/// Declarations and statements.
class Parser : public ExpressionParser {
public:
    explicit Parser(std::span<const Token> tokens) : ExpressionParser(tokens), after_(tokens.size()) {
        std::vector<std::size_t> open;
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            after_[i] = i + 1;
            if (tokens[i] == "(" || tokens[i] == "[") open.push_back(i);
            if (open.empty() || (tokens[i] != ")" && tokens[i] != "]")) continue;
            after_[open.back()] = i + 1;
            open.pop_back();
        }
    }

    void translation_unit() {
        while (!at_end())
            advancing([&] { statement(); });
    }

private:
    /// A token that nothing can use is passed over.
    void advancing(const auto& read) {
        const std::size_t before = at_;
        read();
        if (at_ == before) ++at_;
    }

    /// How far ahead the token after the brackets that open at `ahead` is.
    [[nodiscard]] std::size_t past(std::size_t ahead) const { return after_[at_ + ahead] - at_; }

    [[nodiscard]] bool at_declaration() const {
        if (is_one_of(next(), {"layout", "subroutine"}) && next(1) == "(") return is_name(past(1));
        // Of three plain names, the first is still being typed.
        return is_name() &&
               (next(1) == "[" ? is_name(past(1))
                               : next() == "struct" || (is_name(1) && (is_qualifier(next()) || !is_name(2))));
    }

    /// A function cannot stand inside another, so the last one lacks a brace.
    [[nodiscard]] bool at_function() const { return is_name() && is_name(1) && next(2) == "(" && next(past(2)) == "{"; }

    const Node* statement() {
        const Level level(*this);
        if (next() == "{") return block(scopes_.mark());
        if (next() == "if" || next() == "switch") return branch();
        if (is_one_of(next(), {"for", "while", "do"})) return loop();
        const bool is_label = next() == "case" || next() == "default";
        const bool is_jump = is_one_of(next(), {"return", "break", "continue", "discard"});
        Node node = is_label ? start(Kind::label) : is_jump ? start(Kind::jump) : Node{Kind::simple, "", at_, at_};
        if (node.kind == Kind::simple && at_declaration()) {
            if (!declaration({.owner = scopes_.function}, node)) return nullptr;
        } else if (next() != ";" && next() != ":") {
            node.children.push_back(expression());
        }
        // A name that is being typed before a declaration is a statement of its own.
        if (at_ == node.first && is_name()) ++at_;
        expect(is_label ? ":" : ";");
        return finish(std::move(node));
    }

    void add_statement(Node& node) {
        if (const Node* child = statement()) node.children.push_back(child);
    }

    const Node* block(std::size_t scope) {
        Node node = start(Kind::block);
        while (!at_end() && next() != "}" && !at_function())
            advancing([&] { add_statement(node); });
        if (at_function()) tree_->is_cut_short = true;
        expect("}");
        scopes_.close(scope, at_);
        return finish(std::move(node));
    }

    /// An expression, which may be missing in a for loop, or a bool that is declared with one.
    const Node* condition(std::string_view closing) {
        Node declared{Kind::simple, "", at_, at_};
        if (at_declaration()) declaration({.owner = scopes_.function}, declared);
        const Node* node = !declared.children.empty() ? declared.children[0]
                           : next() == closing        ? finish({.first = at_})
                                                      : expression();
        expect(closing);
        return node;
    }

    const Node* branch() {
        Node node = start(Kind::branch);
        bool has_else = false;
        do {
            expect("(");
            node.children.push_back(condition(")"));
            add_statement(node);
            has_else = node.text == "if" && take("else");
        } while (has_else && take("if"));
        if (has_else) add_statement(node);
        return finish(std::move(node));
    }

    const Node* loop() {
        const std::size_t scope = scopes_.mark();
        Node node = start(Kind::loop);
        if (node.text == "do") {
            add_statement(node);
            expect("while");
        }
        expect("(");
        if (node.text == "for") {
            add_statement(node);
            node.children.push_back(condition(";"));
        }
        node.children.push_back(condition(")"));
        if (node.text == "do")
            expect(";");
        else
            add_statement(node);
        scopes_.close(scope, at_);
        return finish(std::move(node));
    }

    const Node* layout() {
        Node node = start(Kind::layout);
        for (bool more = take("("); more && is_name(); more = take(",")) {
            Node item = start(Kind::literal);
            const std::optional<int> value = take("=") ? expression(2)->constant : std::nullopt;
            Node* placed = finish(std::move(item));
            placed->constant = value;
            node.children.push_back(placed);
        }
        expect(")");
        return finish(std::move(node));
    }

    /// Older GLSL may use a later keyword as a name, so a qualifier is one only before a further name.
    void qualifiers(Declaration& declared) {
        for (declared.first = at_;;) {
            if (next() == "layout" && next(1) == "(") {
                declared.layout = layout();
            } else if (next() == "subroutine" && next(1) == "(") {
                at_ += past(1);
            } else if (is_qualifier(next()) && is_name(1)) {
                if (is_storage(next()) && declared.storage != "subroutine") declared.storage = next();
                ++at_;
            } else {
                declared.type_at = at_;
                return;
            }
        }
    }

    void array_size(Declaration& declared) {
        while (take("[")) {
            const Node* size = next() == "]" ? finish({.first = at_}) : expression();
            declared.size = declared.size == nullptr ? size : finish({.first = at_}); // Several are not followed.
            expect("]");
        }
    }

    /// Returns the record that the type defines, if it does.
    Declaration* type(Declaration& declared) {
        qualifiers(declared);
        const bool is_struct = take("struct");
        const std::size_t name_at = at_;
        if (is_name()) declared.type = tokens_[at_++].text;
        const Declaration* named = scopes_.find(declared.type);
        declared.record = named != nullptr && named->kind == Is::record ? named : nullptr;
        const bool defines = next() == "{" && (is_struct || !declared.storage.empty());
        Declaration* defined = defines ? &record(declared, is_struct, name_at) : nullptr;
        array_size(declared);
        return defined;
    }

    Declaration& record(Declaration& declared, bool is_struct, std::size_t name_at) {
        const Level level(*this);
        Declaration& record = tree_->declarations.emplace_back(declared);
        record.kind = Is::record;
        record.name = declared.type;
        record.name_at = name_at;
        record.record = declared.record = &record;
        if (is_struct) record.storage.clear();
        const std::size_t position = tree_->declarations.size();
        take("{");
        while (!at_end() && next() != "}" && !at_function())
            advancing([&] {
                Node unused;
                if (at_declaration()) declaration({Is::member, "", "", record.storage, &record}, unused);
                expect(";");
            });
        expect("}");
        record.end = at_;
        const bool is_nameless = record.is_block() && !is_name();
        for (std::size_t i = position; i < tree_->declarations.size(); ++i) {
            Declaration& member = tree_->declarations[i];
            if (member.kind != Is::member || member.owner != &record) continue;
            member.is_global = is_nameless;
            record.members.push_back(&member);
            scopes_.declare(member);
        }
        if (is_struct) scopes_.declare(record);
        return record;
    }

    Declaration& declarator(const Declaration& common) {
        Declaration& declared = tree_->declarations.emplace_back(common);
        declared.name_at = at_;
        if (is_name()) declared.name = tokens_[at_++].text;
        array_size(declared);
        declared.end = at_;
        return declared;
    }

    /// Reads up to the semicolon. Returns false after a function's body, which has none.
    bool declaration(Declaration common, Node& statement) {
        Declaration* const defined = type(common);
        if (common.kind == Is::variable && is_name() && next(1) == "(") return function(common);
        for (bool more = true; more && is_name() && !is_name(1); more = take(",")) {
            Node node{Kind::variable, std::string(next()), at_, at_};
            Declaration& variable = declarator(common);
            if (defined != nullptr && defined->is_block()) defined->definition = &variable;
            if (take("=")) node.children.push_back(variable.value = expression(1));
            variable.end = at_;
            variable.is_global = variable.owner == nullptr;
            if (variable.kind != Is::member) scopes_.declare(variable);
            node.declared = &variable;
            statement.children.push_back(finish(std::move(node)));
        }
        return true;
    }

    bool function(const Declaration& common) {
        Declaration& function = declarator(common);
        function.kind = Is::function;
        const std::size_t scope = scopes_.mark();
        take("(");
        if (next(1) == ")") take("void");
        for (bool more = true; more && is_name(); more = take(",")) {
            Declaration parameter{.kind = Is::parameter, .owner = &function};
            type(parameter);
            Declaration& declared = declarator(parameter);
            function.members.push_back(&declared);
            scopes_.declare(declared);
        }
        expect(")");
        function.end = at_;
        if (next() == "{") function.definition = &function;
        scopes_.declare(function);
        Declaration* const outer = std::exchange(scopes_.function, &function);
        if (next() == "{") function.value = block(scope);
        scopes_.close(scope, at_);
        scopes_.function = outer;
        return function.value == nullptr;
    }

    std::vector<std::size_t> after_; ///< For an opening bracket, the index after its partner.
};

} // namespace

std::shared_ptr<const SyntaxTree> parse(std::span<const Token> tokens) {
    Parser parser(tokens);
    parser.translation_unit();
    return parser.result();
}

} // namespace shadelab
