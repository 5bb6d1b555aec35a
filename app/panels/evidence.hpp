#pragma once

#include "app/live/render_thread.hpp"

namespace shadelab {

/// The scene with one view posed to show a hint's fault. `share` runs from 0 to 1 over the showing.
[[nodiscard]] Scene posed(Scene scene, std::size_t view, Evidence evidence, float share);

/// What is being done to the scene, in a few words.
[[nodiscard]] std::string_view caption_of(Evidence evidence);

/// A few seconds of pictures of a posed copy of the scene, which stand in for those of one view.
class EvidenceShow {
public:
    struct Frame {
        Scene scene;
        Overlay overlay;
    };

    /// `milliseconds` is what the view's own picture takes.
    void start(std::size_t view, Evidence evidence, double milliseconds);
    void stop();

    /// Takes in a picture that is ready, and stops once the time is up. Call before drawing.
    void collect();
    /// Asks for the next picture, if one is due. A change to the scene ends the showing.
    void advance(const RenderJob& job, RenderThread& thread);

    [[nodiscard]] bool is_on(std::size_t view) const { return evidence_ != Evidence::none && view == view_; }
    [[nodiscard]] std::size_t view() const { return view_; }
    [[nodiscard]] Evidence evidence() const { return evidence_; }
    [[nodiscard]] const std::optional<Frame>& frame() const { return frame_; }

private:
    using Time = std::chrono::steady_clock::time_point;

    Evidence evidence_ = Evidence::none;
    std::size_t view_ = 0;
    double milliseconds_ = 0;
    std::optional<Scene> scene_;
    std::optional<Frame> frame_;
    std::future<Frame> drawing_;
    std::shared_ptr<Progress> progress_;
    Time began_, next_due_;
};

} // namespace shadelab
