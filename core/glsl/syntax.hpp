#pragma once

#include "core/glsl/tokens.hpp"

#include <deque>
#include <map>
#include <memory>
#include <optional>

// The one syntax tree of GLSL. Positions are indices of tokens, and a range runs from `first` up to `end`.

namespace shadelab {

struct Node;

struct Declaration {
    enum class Kind { variable, parameter, member, function, record }; ///< A record is a struct or an interface block.

    Kind kind = Kind::variable;
    std::string name, type;
    std::string
        storage; ///< "uniform", "in", "out", "inout", "const", "subroutine" and so on; a member has its block's.
    const Declaration* owner = nullptr;  ///< The function or record that it stands in.
    const Declaration* record = nullptr; ///< What `type` names, unless that is built in.
    const Node* layout = nullptr;
    const Node* size = nullptr;                               ///< Of an array; null for anything else.
    const Node* value = nullptr;                              ///< A variable's initialiser, or a function's body.
    std::size_t first = 0, type_at = 0, name_at = 0, end = 0; ///< The qualifiers lie from `first` up to `type_at`.
    std::size_t known_until = SIZE_MAX;                       ///< Where its scope ends.
    bool is_global = false;                                   ///< Also a member of a block that has no instance.
    int uses = 0, writes = 0;
    std::vector<const Declaration*> members; ///< Or a function's parameters.
    std::vector<const Declaration*> callees;
    const Declaration* definition = nullptr; ///< Of a function, which may be this one; of a block, its instance.

    [[nodiscard]] bool is_block() const { return kind == Kind::record && !storage.empty(); }
    [[nodiscard]] bool is_output() const { return storage == "out" || storage == "inout"; }
    [[nodiscard]] bool is_known_at(std::size_t token) const { return token >= end && token < known_until; }
    /// The N of "layout(location = N)".
    [[nodiscard]] std::optional<int> location() const;
};

struct Node {
    enum class Kind {
        // Expressions. The children are the operands, and `text` is the operator or the name.
        missing,
        literal,
        name,
        member,
        index,
        call,    ///< Also a constructor, and with no name a list in braces. The children are the arguments.
        call_of, ///< Of what the first child gives: "a.length()", "float[2](a, b)" or a subroutine in an array.
        unary,   ///< Prefix or postfix.
        binary,  ///< Also the comma.
        assignment,
        selection, ///< a ? b : c
        // Parts of declarations.
        layout, ///< Its children are literals, each with an item's name as `text`.
        variable,
        // Statements. `text` is the keyword, and the children stand in their order in the text.
        simple, ///< An expression or a declaration.
        jump,
        label,
        block,
        branch, ///< A switch, or an if with all its else-ifs.
        loop,
    };

    Kind kind = Kind::missing;
    std::string text;
    std::size_t first = 0, at = 0, end = 0; ///< `at` is where `text` stands.
    std::vector<const Node*> children;
    const Node* parent = nullptr;
    const Declaration* declared = nullptr; ///< What a name, member or call refers to; null for what is built in.
    const Declaration* record = nullptr;   ///< As in `Declaration`.
    std::string type;                      ///< With "[]" after an array's. Empty if it is not known.
    std::optional<int> constant;           ///< The value of a constant whole number.

    [[nodiscard]] const Node& operator[](std::size_t child) const { return *children.at(child); }
    [[nodiscard]] bool is_statement() const { return kind >= Kind::simple; }
    [[nodiscard]] bool holds(std::size_t token) const { return token >= first && token < end; }
};

/// Far more than anyone writes. Drivers parse by recursion, and would overflow their stack.
inline constexpr int max_nesting = 256;

struct SyntaxError {
    std::size_t at = 0;
    std::string wanted;
};

/// A walk is a loop over one of the two lists.
struct SyntaxTree {
    std::deque<Node> nodes;               ///< Each after its children.
    std::deque<Declaration> declarations; ///< In the order of their names.
    std::map<std::string_view, const Declaration*> globals;
    std::optional<SyntaxError> first_error;
    std::optional<std::size_t> too_deep; ///< Where the nesting passed the limit, and the parser gave up.
    bool is_cut_short = false;           ///< The text ends inside something.

    /// A function's definition, or a variable that the whole shader reaches by this name alone. Null if there is none.
    [[nodiscard]] const Declaration* find_function(std::string_view name) const;
    [[nodiscard]] const Declaration* find_global(std::string_view name) const;
    /// main() first, then all that it calls, directly or not.
    [[nodiscard]] std::vector<const Declaration*> called_from_main() const;
};

/// Reads any tokens in linear time. It goes on past errors, since it sees half-typed text; judging is the driver's job.
[[nodiscard]] std::shared_ptr<const SyntaxTree> parse(std::span<const Token> tokens);

/// The same for one expression, which is the last node.
[[nodiscard]] std::shared_ptr<const SyntaxTree> parse_expression(std::span<const Token> tokens);

/// Whether the expression, or any part of it, passes the test.
[[nodiscard]] bool has_part(const Node& expression, const auto& test) {
    for (std::vector<const Node*> open{&expression}; !open.empty();) {
        const Node& node = *open.back();
        if (test(node)) return true;
        open.pop_back();
        open.insert(open.end(), node.children.begin(), node.children.end());
    }
    return false;
}

/// The name at the root of "a.b[1].c".
[[nodiscard]] const Node& root_of(const Node& expression);

} // namespace shadelab
