#include "app/window/driver_reset.hpp"

#include "app/platform/gl_context.hpp"
#include "core/files/display.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

constexpr int most_resets_in_a_row = 3;

void report(Messages& messages, std::string_view outcome) {
    fmt::print(stderr, "{}\n", display_problem(warning("", fmt::format("the graphics driver was reset; {}", outcome))));
    notify(messages, fmt::format("The graphics driver was reset; {}. No work was lost.", outcome));
    request_frame();
}

} // namespace

void recover_from_reset(int in_a_row, Workspace& workspace, Recovery& recovery, const std::function<void()>& rebuild) {
    const bool unsaved = workspace.modified();
    recovery.keep(unsaved ? std::optional(workspace.snapshot()) : std::nullopt, workspace.preset());
    const bool kept = recovery.flush();
    try {
        if (in_a_row > most_resets_in_a_row) throw PlatformError("each new context is lost too");
        rebuild();
    } catch (const PlatformError& error) {
        recovery.leave_behind();
        const char* const work = !unsaved ? "All work was saved"
                                 : kept   ? "The next start offers your unsaved work"
                                          : "Your unsaved work could not be written to the recovery folder";
        throw std::runtime_error(
            fmt::format("the graphics driver was reset and did not come back ({}). {}", error.what(), work));
    }
}

void report_render_reset(OpenScene& current, Messages& messages) {
    if (++current.driver_resets == 1) return report(messages, "the scene is drawn again");
    current.hold_reason = "The graphics driver was reset again. A shader may be too heavy for it.";
    report(messages, "nothing is drawn until you press F5");
}

void report_window_reset(Messages& messages) {
    report(messages, "the window was opened again");
}

} // namespace shadelab
