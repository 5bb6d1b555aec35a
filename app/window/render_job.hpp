#pragma once

#include "app/window/messages.hpp"
#include "app/window/work_area.hpp"

// What the window asks of the render thread, and how soon.

namespace shadelab {

/// Moves the scene's time on while it plays, no faster than pictures come.
class AnimationClock {
public:
    void tick(Animation& animation, bool held, bool drawing);

private:
    std::optional<Clock::time_point> last_tick_;
};

/// How long a picture may take while the user drags or scrolls, or the clock runs. See `RenderJob`.
class FrameBudget {
public:
    /// Call in each frame.
    [[nodiscard]] float milliseconds(bool playing);

private:
    Clock::time_point wheel_rests_at_;
};

/// `snapshot` is the workspace's.
[[nodiscard]] RenderJob render_job(Scene snapshot, const OpenScene& current, const Panels& panels,
                                   const Settings& settings, glm::ivec2 area, float budget_milliseconds);

} // namespace shadelab
