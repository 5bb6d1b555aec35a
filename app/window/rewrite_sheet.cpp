#include "app/window/rewrite_sheet.hpp"

#include "app/panels/toggles.hpp"
#include "app/workspace/adopt.hpp"
#include "core/files/display.hpp"
#include "core/rewrite/changes.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

void draw_line(const DiffLine& line) {
    using Kind = DiffLine::Kind;
    const bool is_changed = line.kind == Kind::added || line.kind == Kind::removed;
    const std::string text = std::string(mark_of(line.kind)) + line.text;
    if (is_changed) {
        const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
        const glm::vec2 size(ImGui::GetWindowWidth() + ImGui::GetScrollMaxX(), ImGui::GetTextLineHeightWithSpacing());
        ImGui::GetWindowDrawList()->AddRectFilled(im(corner), im(corner + size),
                                                  line.kind == Kind::added ? IM_COL32(60, 170, 90, 56)
                                                                           : IM_COL32(225, 80, 80, 56));
    }
    label(text, is_changed ? palette::text : palette::dim_text);
}

void draw_changes(std::span<const StageChange> changes, ImFont* code_font) {
    const float buttons = ImGui::GetFrameHeightWithSpacing() + scaled(12);
    ImGui::BeginChild("changes", {0, -buttons}, false, ImGuiWindowFlags_HorizontalScrollbar);
    for (const StageChange& change : changes) {
        heading(fmt::format("{} shader: {}", stage_names[index_of(change.stage)].title, display_name(change.file)));
        push_font(code_font);
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, scaled(2)});
        for (const DiffLine& line : change.lines)
            draw_line(line);
        ImGui::PopStyleVar();
        ImGui::PopFont();
        ImGui::Dummy({0, scaled(8)});
    }
    ImGui::EndChild();
}

} // namespace

void show_what_changed(OpenScene& current, Messages& messages, const Fonts& fonts) {
    const std::shared_ptr<const ShaderReport> shown = selected_result(current).shown;
    const auto body = [&current, &messages, &fonts,
                       changes = changes_between(shown->as_written().glsl, shown->glsl)](Keys keys) {
        paragraph("The lab draws with these changes. Your own text is untouched.", palette::dim_text);
        draw_changes(changes, fonts.code);
        const bool adopts = button("Adopt as my own", "Gives this view the rewritten shaders as new files to edit.");
        if (adopts) adopt_rewritten(current, messages);
        ImGui::SameLine();
        return !dialog_buttons(std::array<std::string, 1>{"Close"}, keys) && !adopts;
    };
    messages.dialogs.open({"What changed", {900, 620}, body});
}

void adopt_rewritten(OpenScene& current, Messages& messages) {
    const ViewResult result = selected_result(current);
    if (!is_rewritten(result)) return;
    adopt_rewrite(current.scene().shaders, current.view(), *result.shown);
    notify(messages, "The view now has the rewritten shaders as its own. Undo takes it back.");
}

} // namespace shadelab
