#include "app/window/live_link.hpp"

#include "app/window/opening.hpp"
#include "core/files/display.hpp"

#include <fmt/core.h>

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

void LiveLink::take_news(Lab& lab) {
    finish_loading(lab);
    finish_matching(lab);
    const std::set<std::string> changes = watcher_.take_changes();
    if (lab.settings.hot_reload) reload_files(lab, changes);
    take_result(lab);

    lab.machine_problems.clear();
    for (const std::string& failure : {watcher_.failure(), lab.services.recovery.failure()})
        if (!failure.empty()) lab.machine_problems.push_back(warning("", failure));

    // For those who edit elsewhere and watch the terminal.
    const Problems problems = all_problems(lab);
    for (const Problem& problem : problems)
        if (std::ranges::count(printed_, problem) == 0) fmt::print(stderr, "{}\n", display_problem(problem));
    printed_ = problems;
}

void LiveLink::take_result(Lab& lab) {
    Desk& desk = lab.desk;
    std::optional<RenderResult> result = lab.services.render_thread.take_result();
    if (!result || result->opening != desk.opening) return;
    desk.result = std::move(*result);
    if (desk.autoplay && desk.result.reads_time) {
        lab.scene().animation.playing = true;
        desk.autoplay = false;
    }
}

void LiveLink::run_clock(Lab& lab) {
    Animation& animation = lab.scene().animation;
    if (!animation.playing || lab.desk.held) return last_tick_.reset();
    if (lab.services.render_thread.activity().busy) return; // Its result brings the next frame.
    const Clock::time_point now = Clock::now();
    if (last_tick_ && now - *last_tick_ < shortest_tick) return request_frame(until(*last_tick_ + shortest_tick));
    if (last_tick_) animation.time += std::min(std::chrono::duration<float>(now - *last_tick_).count(), 1.0F);
    last_tick_ = now;
    request_frame(shortest_tick);
}

float LiveLink::budget_milliseconds(const Animation& animation) {
    if (ImGui::GetIO().MouseWheel != 0) wheel_rests_at_ = Clock::now() + 200ms;
    const bool wheeling = Clock::now() < wheel_rests_at_;
    if (wheeling) request_frame(until(wheel_rests_at_));
    if (wheeling || ImGui::IsAnyMouseDown()) return drag_budget_milliseconds;
    return animation.playing ? animation_budget_milliseconds : 0;
}

void LiveLink::send_changes(Lab& lab) {
    Workspace& workspace = lab.desk.workspace;
    run_clock(lab);
    if (!ImGui::IsAnyItemActive() && !ImGui::IsAnyMouseDown()) workspace.history().record(lab.scene());

    RenderJob job{.scene = workspace.snapshot(),
                  .opening = lab.desk.opening,
                  .area = lab.view_area,
                  .samples = lab.settings.antialiasing ? default_samples : 1,
                  .mouse = lab.desk.pointer.shader_mouse(),
                  .budget_milliseconds = budget_milliseconds(lab.scene().animation),
                  .held = lab.desk.held,
                  .questions = lab.desk.tools.questions()};
    lab.services.recovery.keep(workspace.modified() ? std::optional(job.scene) : std::nullopt, workspace.preset());
    // Without hot reload, the picture is of the text in the editor, whatever the disk holds by now.
    for (const Document* document : workspace.documents())
        if (!lab.settings.hot_reload && document->on_disk())
            job.scene.shaders.carried[document->id()] = document->text();

    RenderThread& thread = lab.services.render_thread;
    thread.submit(job, std::exchange(lab.changed_files, {}));
    if (thread.activity().busy)
        request_frame(350ms); // To say so, if it takes long.
    else if (!lab.dialogs.any())
        lab.preloaded.clear();

    if (std::set<std::string> files = files_in_use(lab); files != watched_) {
        watcher_.watch(files);
        watched_ = std::move(files);
    }
}

} // namespace shadelab
