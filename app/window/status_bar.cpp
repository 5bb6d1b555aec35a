#include "app/panels/problems.hpp"
#include "app/window/bars.hpp"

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

std::string summary(const Lab& lab) {
    const ViewResult result = selected_result(lab);
    if (!result.report) return {};
    std::string text = fmt::format("{} triangles", with_commas(result.triangles));
    if (!result.stale && !result.report->glsl.stages.empty())
        text = fmt::format("Compiled in {:.1f} ms      {}", result.report->compile_milliseconds, text);
    if (lab.desk.magnifier.factor > 1) text += fmt::format("      Magnified {:.0f}×", lab.desk.magnifier.factor);
    return text;
}

/// Returns whether the user cancelled.
bool progress_bar(const std::string& name, float fraction) {
    request_frame(100ms);
    label("Reading " + name);
    ImGui::SameLine();
    ImGui::ProgressBar(fraction, {scaled(180), ImGui::GetTextLineHeight()}, "");
    ImGui::SameLine();
    return ImGui::SmallButton("Cancel");
}

void draw_activity(Lab& lab) {
    if (lab.loading) {
        if (progress_bar(lab.loading->name(), lab.loading->fraction())) lab.loading.reset();
        return;
    }
    const RenderThread::Activity activity = lab.services.render_thread.activity();
    const bool slow = activity.busy && Clock::now() - activity.since > patience;
    if (slow && activity.loaded > 0 && activity.loaded < 1 && !lab.scene().mesh.file.empty()) {
        if (progress_bar(file_name(lab.scene().mesh.file), activity.loaded)) lab.scene().mesh.file.clear();
    } else if (slow) {
        label("Drawing…");
    } else if (Clock::now() < lab.notice.until) {
        label(lab.notice.text, palette::accent);
        request_frame(std::chrono::ceil<std::chrono::milliseconds>(lab.notice.until - Clock::now()));
    } else {
        label(summary(lab), palette::dim_text);
    }
}

} // namespace

void draw_status_bar(Lab& lab, Box box, const Problems& problems) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {scaled(10), scaled(4)});
    const Pane pane("status", box, Pane::Kind::strip);
    ImGui::PopStyleVar();
    ImGui::GetWindowDrawList()->AddRectFilled(im(box.min), {box.max.x, box.min.y + 1}, palette::border);
    draw_activity(lab);

    glm::vec2 at(box.max.x + scaled(12), box.min.y + scaled(4));
    const auto from_right = [&](const std::string& text, ImU32 color) {
        at.x -= text_width(text) + scaled(22);
        draw_text(at, color, text);
    };
    from_right(count_problems(problems), has_errors(problems) ? palette::error
                                         : problems.empty()   ? palette::dim_text
                                                              : palette::warning);
    if (!lab.settings.hot_reload) from_right("Hot reload is off", palette::warning);
    if (!lab.desk.editors.focused()) return;
    if (const auto cursor = lab.desk.editors.cursor(editor_context(lab)))
        from_right(fmt::format("Line {}, column {}", cursor->line, cursor->column), palette::dim_text);
}

} // namespace shadelab
