#include "app/panels/problems.hpp"

#include "core/base/decode.hpp"
#include "core/files/display.hpp"
#include "core/files/host_file.hpp"
#include "core/files/shader_store.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

constexpr std::size_t most_listed = 100;

Problems listed(Problems problems) {
    std::ranges::stable_sort(problems, {}, &Problem::severity);
    problems.resize(std::min(problems.size(), most_listed));
    return problems;
}

float entry_height(const Problem& problem, float width) {
    return ImGui::GetTextLineHeight() + ImGui::CalcTextSize(problem.message.c_str(), nullptr, false, width).y;
}

std::string place_of(const Problem& problem) {
    std::string place = problem.file.empty() ? "shadelab" : display_name(host_of(problem.file));
    if (problem.line > 0) place += fmt::format(":{}", problem.line);
    if (problem.line > 0 && problem.column > 0) place += fmt::format(":{}", problem.column);
    return place;
}

} // namespace

float problems_height(const Problems& problems, float width) {
    const ImGuiStyle& style = ImGui::GetStyle();
    float height = 2 * style.WindowPadding.y + ImGui::GetTextLineHeight();
    for (const Problem& problem : listed(problems))
        height += entry_height(problem, width - 2 * style.WindowPadding.x) + style.ItemSpacing.y;
    return height;
}

std::optional<Problem> draw_problems(Box box, const Problems& problems) {
    const Pane pane("problems", box, Pane::Kind::panel);
    heading(count_problems(problems));
    std::optional<Problem> clicked;
    std::size_t index = 0;
    for (const Problem& problem : listed(problems)) {
        const IdScope id(index++);
        const glm::vec2 at = vec(ImGui::GetCursorScreenPos());
        const float width = ImGui::GetContentRegionAvail().x;
        if (ImGui::Selectable("", false, ImGuiSelectableFlags_None, {0, entry_height(problem, width)}))
            clicked = problem;
        name_item(place_of(problem));
        tooltip(readable(problem.file));
        draw_text(at, problem.severity == Severity::error ? palette::error : palette::warning,
                  fit_text(place_of(problem), width));
        request_glyphs(problem.message);
        ImGui::GetWindowDrawList()->AddText(nullptr, 0, {at.x, at.y + ImGui::GetTextLineHeight()}, palette::text,
                                            problem.message.c_str(), nullptr, width);
    }
    return clicked;
}

std::string count_problems(const Problems& problems) {
    std::string text;
    for (const auto& [severity, name] : {std::pair(Severity::error, "error"), {Severity::warning, "warning"}})
        if (const auto count = std::ranges::count(problems, severity, &Problem::severity); count > 0)
            text += fmt::format("{}{} {}{}", text.empty() ? "" : ", ", count, name, count == 1 ? "" : "s");
    return text.empty() ? "No problems" : text;
}

} // namespace shadelab
