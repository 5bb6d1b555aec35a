#pragma once

#include "app/live/job.hpp"
#include "core/exercise/marker.hpp"

namespace shadelab {

/// Draws an exercise's target in the learner's scene, and marks the learner's shaders in the exercise's own.
/// Each is done again only when it can have changed. Both throw `Cancelled`.
class Tutor {
public:
    explicit Tutor(Renderer& renderer) : renderer_(renderer) {}

    /// `picture` is the learner's, and may be null.
    void draw_target(const RenderJob& job, const DrawOptions& options, const std::shared_ptr<const Image>& picture,
                     Progress& progress);

    [[nodiscard]] bool must_mark(const PreparedView& learner) const;
    void mark(const RenderJob& job, const PreparedView& learner, Progress& progress);

    /// Adds the pictures and the verdict, what is wrong with the solution, and its files.
    void report(RenderResult& result) const;

private:
    [[nodiscard]] PreparedView prepare_target(const RenderJob& job, Progress& progress);
    void forget_verdict();

    Renderer& renderer_;
    std::shared_ptr<const Scene> exercise_;
    std::optional<PreparedView> target_;
    DrawOptions options_;
    std::shared_ptr<const Image> compared_;
    std::optional<Marker> marker_;
    std::optional<std::shared_ptr<const gl::Program>> marked_; ///< Null for shaders that do not compile.
    Problems faults_;
    ExerciseResult result_;
};

} // namespace shadelab
