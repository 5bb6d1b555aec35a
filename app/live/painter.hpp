#pragma once

#include "app/live/tutor.hpp"
#include "core/inspect/inspector.hpp"

#include <chrono>
#include <functional>

namespace shadelab {

/// The two kinds of long work in a job, which are cancelled for different reasons.
struct JobProgress {
    Progress loading;
    Progress drawing;
};

/// Turns one job after another into pictures. It keeps each view's picture until something in it changes, and its
/// last good shader for while the text is broken.
class Painter {
public:
    explicit Painter(Renderer& renderer) : renderer_(renderer) {}

    /// A slow job calls `preview` with what it has so far. Throws `Cancelled`.
    const RenderResult& paint(const RenderJob& job, JobProgress& progress,
                              const std::function<void(const RenderResult&)>& preview);

    /// Whether `follow_up` has anything to do after this job.
    [[nodiscard]] bool has_follow_up(const RenderJob& job) const;
    /// Whether each further `follow_up` would still make an exact environment less grainy.
    [[nodiscard]] bool is_sharpening(const RenderJob& job) const;
    /// What no picture should wait for: trials and the toggles after an edit, hints, and more samples. `job` is the
    /// last one painted.
    const RenderResult& follow_up(const RenderJob& job, JobProgress& progress);

    [[nodiscard]] int draw_count() const { return draw_count_; }

private:
    struct Slot {
        PreparedView latest;
        std::optional<PreparedView> drawn;
        DrawOptions options;
        Problems warnings;
        double fine_milliseconds = 0; ///< What the last picture at full quality took, as a clock would tell.
        std::chrono::steady_clock::time_point timed_at;
        std::unique_ptr<gl::Target> target; ///< Its own, during a drag or an animation.
        bool is_started = false;            ///< `latest` is being drawn into that.

        std::optional<PreparedView> failed; ///< Could be compiled, but not drawn.
        Problem failure;

        ViewInspection inspection;
        std::optional<PreparedView> examined;         ///< What the hints are about.
        std::shared_ptr<const ShaderReport> surveyed; ///< What the toggles were last tried on.
    };

    [[nodiscard]] static bool needs_examining(const Slot& slot);
    [[nodiscard]] static bool needs_follow_up(const Slot& slot);
    const RenderResult& draw_views(const RenderJob& job, JobProgress& progress,
                                   const std::function<void(const RenderResult&)>& preview,
                                   std::chrono::steady_clock::time_point last_preview);
    std::shared_ptr<const ToggleSurvey> survey(const std::shared_ptr<const ShaderReport>& report);
    void describe(Slot& slot, ViewResult& result, bool may_linger);
    void describe_files(const PreparedView& view, ViewResult& result);
    void inspect(Slot& slot, const Cell& cell, const RenderJob& job, Progress& progress);
    void start_drawing(std::span<const Cell> cells, const RenderJob& job, Progress& progress);
    void update(Slot& slot, const DrawOptions& options, const RenderJob& job, ViewResult& result, Progress& progress);
    void draw(Slot& slot, const PreparedView& view, DrawOptions options, const RenderJob& job, ViewResult& result,
              Progress& progress);
    [[nodiscard]] PreparedView with_last_good(const Slot& slot);
    void follow_exercise(const RenderJob& job, std::span<const Cell> cells, Progress& progress,
                         const std::function<void(const RenderResult&)>& preview);
    void sum_up(const RenderJob& job, std::span<const Cell> cells);

    Renderer& renderer_;
    Inspector inspector_{renderer_};
    Tutor tutor_{renderer_};
    std::vector<Slot> slots_;
    RenderResult result_;
    SharedCache<const ImageAsset*, const Image> thumbnails_;
    RecentCache<std::shared_ptr<const ShaderReport>, ToggleSurvey> surveys_{2 * max_views};
    glm::ivec2 area_{0};
    float roughness_ = 0;
    int draw_count_ = 0;
};

} // namespace shadelab
