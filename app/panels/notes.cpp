#include "app/panels/notes.hpp"

#include "core/exercise/exercise.hpp"
#include "core/exercise/variations.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

std::string shown_text(const Brief& brief, std::size_t tips_shown) {
    std::string text = brief.task;
    for (std::size_t i = 0; i < std::min(tips_shown, brief.tips.size()); ++i)
        text += "\nTip: " + brief.tips[i];
    return text;
}

/// Fills the title's line up to `end`. Returns whether the learner wants to see the trial that failed.
bool draw_verdict(const Verdict& verdict, float end) {
    const std::size_t failed = verdict.failed_variation.value_or(0);
    const float button_width = scaled(72);
    const std::string text = verdict.passed ? "✓ Right in every trial"
                             : failed > 0   ? fmt::format("Nearly: it differs {}", variations()[failed].words)
                             : verdict.rmse ? "Not there yet"
                                            : "Not marked: " + verdict.reason;
    ImGui::SameLine(0, scaled(16));
    label(fit_text(text, end - ImGui::GetCursorPosX() - (failed > 0 ? button_width + scaled(8) : 0)),
          verdict.passed ? palette::string
          : failed > 0   ? palette::warning
                         : palette::dim_text);
    name_item(verdict.passed ? "passed" : "not passed");
    tooltip(verdict.passed ? "It matches the target under other lights, cameras, poses and materials too."
                           : "So far, " + verdict.reason + '.');
    if (failed == 0) return false;
    ImGui::SameLine();
    return button("Show me", "Sets the scene up as in that trial, which undo takes back.", button_width);
}

NotesEvent draw_steps(bool is_exercise, float middle_width) {
    const float side = ImGui::GetFrameHeight();
    const std::string_view kind = is_exercise ? "exercise" : "lesson";
    NotesEvent event = NotesEvent::none;
    if (button("‹", fmt::format("Opens the {} before this one.", kind), side)) event = NotesEvent::previous;
    ImGui::SameLine(0, scaled(2));
    if (button(is_exercise ? "Exercises" : "Lessons", fmt::format("Shows all the {}s.", kind), middle_width))
        event = NotesEvent::gallery;
    ImGui::SameLine(0, scaled(2));
    if (button("›", fmt::format("Opens the next {}.", kind), side)) event = NotesEvent::next;
    ImGui::SameLine(0, scaled(8));
    return event;
}

} // namespace

NotesEvent draw_notes(Box& box, const Scene& scene, bool builtin, const Standing& standing) {
    const bool is_exercise = scene.exercise.has_value();
    const Brief brief = is_exercise ? brief_of(scene.notes) : Brief{scene.notes};
    const std::string text = shown_text(brief, standing.tips_shown);
    const glm::vec2 padding = vec(ImGui::GetStyle().WindowPadding);
    const float text_height = ImGui::CalcTextSize(text.c_str(), nullptr, false, box.size().x - 2 * padding.x).y;
    const float wanted = ImGui::GetFrameHeight() + text_height + padding.y + scaled(4);
    const Box strip = cut_start(box, Axis::y, std::min(wanted, box.size().y * 0.4F));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {padding.x, scaled(3)});
    const Pane pane("notes", strip, Pane::Kind::panel);
    ImGui::PopStyleVar();

    const float side = ImGui::GetFrameHeight();
    const float lessons_width = scaled(is_exercise ? 76 : 68);
    const float tip_width = scaled(40);
    const float buttons =
        (builtin ? 3 * side + lessons_width + scaled(12) : side) + (brief.tips.empty() ? 0 : tip_width + scaled(8));
    const float buttons_at = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - buttons;
    ImGui::AlignTextToFramePadding();
    heading(fit_text(scene.title + (standing.was_solved ? "  ✓" : ""),
                     is_exercise ? buttons_at / 2 : buttons_at - scaled(40)));

    NotesEvent event = NotesEvent::none;
    if (is_exercise && standing.verdict && draw_verdict(*standing.verdict, buttons_at - scaled(8)))
        event = NotesEvent::show_failed_trial;
    ImGui::SameLine(buttons_at);
    if (!brief.tips.empty()) {
        const Disabled none_left(standing.tips_shown >= brief.tips.size());
        if (button("Tip", "Shows one more tip on how to go about it.", tip_width)) ++standing.tips_shown;
        ImGui::SameLine(0, scaled(8));
    }
    if (builtin)
        if (const NotesEvent step = draw_steps(is_exercise, lessons_width); step != NotesEvent::none) event = step;
    if (icon_button("×", "Hides the notes. The View menu brings them back.")) event = NotesEvent::close;
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y);
    paragraph(text, rgb(0xB4BCCA));
    return event;
}

} // namespace shadelab
