#include "app/window/messages.hpp"

#include "core/base/decode.hpp"
#include "core/files/display.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {

void notify(Messages& messages, std::string text) {
    constexpr std::chrono::seconds time_to_read{5};
    messages.notice = {std::move(text), Clock::now() + time_to_read};
}

void complain(Messages& messages, const std::string& title, const Problem& problem) {
    fmt::print(stderr, "{}\n", display_problem(problem));
    messages.dialogs.open(question(title, readable(display_problem(problem)), {{"OK"}}));
}

void ProblemLog::update(Problems problems) {
    for (const Problem& problem : problems)
        if (std::ranges::count(printed_, problem) == 0) fmt::print(stderr, "{}\n", display_problem(problem));
    printed_ = std::move(problems);
}

} // namespace shadelab
