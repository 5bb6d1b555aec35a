#include "app/window/lab.hpp"

#include "core/files/display.hpp"

#include <fmt/core.h>

namespace shadelab {

void notify(Lab& lab, std::string text) {
    constexpr std::chrono::seconds time_to_read{5};
    lab.notice = {std::move(text), Clock::now() + time_to_read};
}

void complain(Lab& lab, const std::string& title, const Problem& problem) {
    fmt::print(stderr, "{}\n", display_problem(problem));
    lab.dialogs.open(question(title, display_problem(problem), {{"OK"}}));
}

ViewResult selected_result(const Lab& lab) {
    const std::vector<ViewResult>& views = lab.desk.result.views;
    return lab.desk.picked.view < views.size() ? views[lab.desk.picked.view] : ViewResult();
}

Problems all_problems(const Lab& lab) {
    Problems problems = lab.desk.workspace.problems();
    for (const Document* document : lab.desk.workspace.documents())
        if (document->has_conflict())
            problems.push_back(warning(document->id(), "another program changed it; choose a version in its tab"));
    merge(problems, lab.desk.result.problems);
    merge(problems, lab.machine_problems);
    return problems;
}

Editors::Context editor_context(Lab& lab) {
    return {lab.desk.workspace, lab.desk.picked.view, selected_result(lab), lab.desk.result.problems,
            lab.services.gui.fonts()};
}

void keep_selection_valid(Lab& lab) {
    lab.desk.picked.view = std::min(lab.desk.picked.view, lab.scene().views.size() - 1);
}

} // namespace shadelab
