#pragma once

#include "core/glsl/glsl_program.hpp"

#include <functional>

namespace shadelab {

/// An expression of one of a program's stages.
struct Expression {
    const ShaderText* stage = nullptr;
    const Node* node = nullptr;

    [[nodiscard]] Expression operator[](std::size_t child) const { return {stage, node->children.at(child)}; }
};

using NodeTest = std::function<bool(const Node&)>;

/// Where values come from: through variables, parameters, results and varyings, whatever the order of the statements.
class DataFlow {
public:
    explicit DataFlow(const GlslProgram& program);

    /// `start` and all that its value is made of, the nearest first. It looks no further into a node that fails
    /// `passes`.
    [[nodiscard]] std::vector<Expression> sources_of(Expression start, const NodeTest& passes = {}) const;

private:
    std::map<const Declaration*, std::vector<Expression>> values_; ///< What each is given, the last in the text first.
};

} // namespace shadelab
