#pragma once

#include "core/rewrite/ports.hpp"

// Takes out of a stage what a rewrite has left without a use.

namespace shadelab {

/// Leaves only the statements that the outputs depend on, and the discards.
void slice(ShaderText& stage);

/// Leaves only the statements that the outputs with these names depend on.
void slice(ShaderText& stage, const std::set<std::string>& outputs);

/// One declaration at the top level, with all its tokens.
struct Definition {
    std::size_t first = 0, end = 0;
    std::vector<const Declaration*> declared; ///< The names that it brings into scope.
    bool is_reached = false;                  ///< From main().

    [[nodiscard]] bool is_port() const { return is_one_of(declared[0]->storage, {"in", "out"}); }
};

[[nodiscard]] std::vector<Definition> definitions_of(const ShaderText& stage);

/// Drops the variables, functions and structs that had a use in `before` and have none now.
void drop_orphans(ShaderText& stage, const ShaderText& before);

} // namespace shadelab
