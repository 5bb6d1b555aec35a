#pragma once

#include "app/window/lab.hpp"
#include "core/os/watcher.hpp"

namespace shadelab {

/// Keeps the window in step with what runs beside it: the render thread, the file watcher, the recovery file and the
/// clock.
class LiveLink {
public:
    explicit LiveLink(const std::function<void()>& wake) : watcher_(wake) {}

    /// Takes in results, finished loads and changed files.
    void take_news(Lab& lab);
    /// Sends out what the last frame changed.
    void send_changes(Lab& lab);

private:
    void take_result(Lab& lab);
    void run_clock(Lab& lab);
    [[nodiscard]] float budget_milliseconds(const Animation& animation);

    FileWatcher watcher_;
    std::set<std::string> watched_;
    Problems printed_;
    std::optional<Clock::time_point> last_tick_;
    Clock::time_point wheel_rests_at_;
};

} // namespace shadelab
