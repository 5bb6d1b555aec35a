#include "app/window/render_job.hpp"

namespace shadelab {
namespace {

using namespace std::chrono_literals;

constexpr float drag_budget_milliseconds = 20;
constexpr float animation_budget_milliseconds = 60;
constexpr auto shortest_tick = 16ms;

std::chrono::milliseconds until(Clock::time_point moment) {
    return std::chrono::ceil<std::chrono::milliseconds>(moment - Clock::now());
}

} // namespace

void AnimationClock::tick(Animation& animation, bool held, bool drawing) {
    if (!animation.playing || held) return last_tick_.reset();
    if (drawing) return; // Its result brings the next frame.
    const Clock::time_point now = Clock::now();
    if (last_tick_ && now - *last_tick_ < shortest_tick) return request_frame(until(*last_tick_ + shortest_tick));
    if (last_tick_) animation.time += std::min(std::chrono::duration<float>(now - *last_tick_).count(), 1.0F);
    last_tick_ = now;
    request_frame(shortest_tick);
}

float FrameBudget::milliseconds(bool playing) {
    if (ImGui::GetIO().MouseWheel != 0) wheel_rests_at_ = Clock::now() + 200ms;
    const bool wheeling = Clock::now() < wheel_rests_at_;
    if (wheeling) request_frame(until(wheel_rests_at_));
    if (wheeling || ImGui::IsAnyMouseDown()) return drag_budget_milliseconds;
    return playing ? animation_budget_milliseconds : 0;
}

RenderJob render_job(Scene snapshot, const OpenScene& current, const Panels& panels, const Settings& settings,
                     glm::ivec2 area, float budget_milliseconds) {
    // Without hot reload, the picture is of the text in the editor, whatever the disk holds by now.
    for (const Document* document : current.workspace.documents())
        if (!settings.hot_reload && document->on_disk()) snapshot.shaders.carried[document->id()] = document->text();
    return {.scene = std::move(snapshot),
            .opening = current.opening,
            .area = area,
            .samples = settings.antialiasing ? default_samples : 1,
            .mouse = panels.pointer.shader_mouse(),
            .budget_milliseconds = budget_milliseconds,
            .held = current.held(),
            .questions = panels.tools.questions(),
            .exercise = current.exercise.scene,
            .pass = current.picked.pass};
}

} // namespace shadelab
