#pragma once

#include "core/rewrite/flow.hpp"

// Where to cut a fragment shader in two, so that the lighting falls on the vertices' side.

namespace shadelab {

/// A lit value that the vertices compute and the fragments blend. Where textures are woven into it, as in
/// "falloff * (albedo * diffuse + specular)", it is a sum of a plain part and one part for each of `maps`, by which
/// that part is multiplied. The parts are then blended in its place.
struct Cut {
    const Value* value = nullptr;
    Values maps; ///< Each is computed alike wherever its node runs. Several nodes may give the same.
};

struct Cuts {
    std::vector<Cut> list;
    const Value* obstacle = nullptr; ///< A cosine that has to stay in the fragment shader. Then the list is of no use.
};

/// With `in_branches`, a cut may lie in a branch that only some of the vertices take; the others give 0.
[[nodiscard]] Cuts choose_cuts(const Flow& flow, bool in_branches);

} // namespace shadelab
