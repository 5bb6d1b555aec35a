#include "app/window/status_bar.hpp"

#include "app/panels/problems.hpp"
#include "core/files/display.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

using namespace std::chrono_literals;

/// Work that ends sooner than this is not worth a flicker.
constexpr auto patience = 300ms;

std::string with_commas(std::size_t number) {
    std::string digits = std::to_string(number);
    for (std::ptrdiff_t at = std::ssize(digits) - 3; at > 0; at -= 3)
        digits.insert(digits.begin() + at, ',');
    return digits;
}

std::string summary(const ViewResult& result, float magnification) {
    if (!result.report) return {};
    std::string text = fmt::format("{} triangles", with_commas(result.triangles));
    if (!result.stale && !result.report->glsl.stages.empty())
        text = fmt::format("Compiled in {:.1f} ms      {}", result.report->compile_milliseconds, text);
    if (magnification > 1) text += fmt::format("      Magnified {:.0f}×", magnification);
    return text;
}

/// Returns whether the user cancelled.
bool progress_bar(const std::string& name, float fraction) {
    request_frame(100ms);
    label("Reading " + name);
    ImGui::SameLine();
    ImGui::ProgressBar(fraction, {scaled(180), ImGui::GetTextLineHeight()}, "");
    ImGui::SameLine();
    const bool cancelled = ImGui::SmallButton("Cancel");
    name_item("Cancel");
    return cancelled;
}

StatusEvent draw_activity(const Status& status) {
    const RenderThread::Activity& drawing = status.drawing;
    const bool slow = drawing.busy && Clock::now() - drawing.since > patience;
    if (status.loading != nullptr) {
        if (progress_bar(status.loading->name(), status.loading->fraction())) return StatusEvent::cancel_loading;
    } else if (slow && drawing.loaded > 0 && drawing.loaded < 1 && !status.mesh_file.empty()) {
        if (progress_bar(display_name(status.mesh_file), drawing.loaded)) return StatusEvent::cancel_mesh;
    } else if (slow) {
        label("Drawing…");
    } else if (Clock::now() < status.notice.until) {
        label(status.notice.text, palette::accent);
        request_frame(std::chrono::ceil<std::chrono::milliseconds>(status.notice.until - Clock::now()));
    } else {
        label(summary(status.view, status.magnification), palette::dim_text);
    }
    return StatusEvent::none;
}

} // namespace

StatusEvent draw_status_bar(Box box, const Status& status) {
    const Problems& problems = status.problems;
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {scaled(10), scaled(4)});
    const Pane pane("status", box, Pane::Kind::strip);
    ImGui::PopStyleVar();
    ImGui::GetWindowDrawList()->AddRectFilled(im(box.min), {box.max.x, box.min.y + 1}, palette::border);
    const StatusEvent event = draw_activity(status);

    glm::vec2 at(box.max.x + scaled(12), box.min.y + scaled(4));
    const auto from_right = [&](const std::string& text, ImU32 color) {
        at.x -= text_width(text) + scaled(22);
        draw_text(at, color, text);
    };
    from_right(count_problems(problems), has_errors(problems) ? palette::error
                                         : problems.empty()   ? palette::dim_text
                                                              : palette::warning);
    if (!status.hot_reload) from_right("Hot reload is off", palette::warning);
    if (const auto& cursor = status.cursor)
        from_right(fmt::format("Line {}, column {}", cursor->line, cursor->column), palette::dim_text);
    return event;
}

} // namespace shadelab
