#pragma once

#include "core/glsl/syntax.hpp"

#include <unordered_map>

namespace shadelab {

/// What each name means at the place that the parser has reached.
class Scopes {
public:
    Declaration* function = nullptr; ///< The one that is being read.

    void declare(Declaration& declaration);
    /// A scope is what has been declared since its mark was taken.
    [[nodiscard]] std::size_t mark() const { return declared_.size(); }
    void close(std::size_t mark, std::size_t token);
    [[nodiscard]] Declaration* find(std::string_view name) const;

    /// Gives an expression whose operands are complete its declaration, its type and its constant value.
    void annotate(Node& expression);

private:
    void annotate_member(Node& member);
    void annotate_call(Node& call);
    void note_write(const Node& target) const;

    std::vector<Declaration*> declared_;
    std::unordered_map<std::string_view, std::vector<Declaration*>> names_, overloads_; ///< The innermost last.
    std::map<std::pair<const Declaration*, std::string_view>, Declaration*> members_;
};

} // namespace shadelab
