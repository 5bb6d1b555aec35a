#pragma once

#include "core/base/progress.hpp"
#include "core/draw/pass.hpp"

namespace shadelab {

/// One run of a program for a pass.
struct DrawCall {
    const Pass& pass;
    const gl::Program& program;          ///< The view's own, or a variant with its inputs.
    std::array<int, stage_count> limits; ///< The iterations that each stage's guarded loops may take.

    [[nodiscard]] int& limit_of(Stage stage) { return limits[index_of(stage)]; }
};

/// With the scene's limit for every stage.
[[nodiscard]] DrawCall draw_call(const Pass& pass, const gl::Program& program);

struct Transforms {
    glm::mat4 model{1}, view{1}, projection{1};
};

/// How far the mesh reaches from the origin, once it is scaled.
[[nodiscard]] float world_radius(const PreparedView& view);

[[nodiscard]] Transforms transforms_of(const PreparedView& view, glm::ivec2 size);

/// Draws up to `most_indices` of every part of the mesh into the bound target. With `progress`, the draw of a large
/// mesh can be cancelled.
void draw_mesh(const DrawCall& call, Progress* progress, std::uint32_t most_indices = UINT32_MAX);

/// Runs the vertex stage on a range of vertices, or a later stage on one of primitives, inside transform feedback.
void run_for_feedback(const DrawCall& call, Stage stage, int first, int count);

} // namespace shadelab
