#pragma once

#include "core/rewrite/directions.hpp"
#include "core/rewrite/flow.hpp"
#include "core/scene/scene.hpp"

namespace shadelab {

/// The cosine of a highlight: dot(R, V) or dot(N, H).
struct HighlightCosine {
    const Value* dot = nullptr;
    Highlight kind = Highlight::phong;
    Direction normal;
    std::vector<Direction> to_light, to_eye; ///< Each is a sum. The eye's is empty if only `halfway` tells it.
    Direction halfway;
};

/// Those that reach the picture, in any stage.
[[nodiscard]] std::vector<HighlightCosine> find_highlights(const Flow& flow);

/// The edits, by stage, that make all the `highlights` of one kind. Throws `InputError` with the reason why it cannot.
[[nodiscard]] std::vector<Edits> change_highlights(const GlslProgram& program, const Flow& flow,
                                                   std::span<const HighlightCosine> highlights, Highlight wanted);

} // namespace shadelab
