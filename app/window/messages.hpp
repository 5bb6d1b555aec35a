#pragma once

#include "app/ui/dialogs.hpp"
#include "core/base/problem.hpp"

namespace shadelab {

using Clock = std::chrono::steady_clock;

/// A line in the status bar that goes by itself.
struct Notice {
    std::string text;
    Clock::time_point until;
};

/// What the window is telling or asking the user.
struct Messages {
    Dialogs dialogs;
    Notice notice;
};

void notify(Messages& messages, std::string text);

/// Shows an error in a dialog, and on standard error.
void complain(Messages& messages, const std::string& title, const Problem& problem);

/// Prints each problem once as it appears, for those who edit elsewhere and watch the terminal.
class ProblemLog {
public:
    void update(Problems problems);

private:
    Problems printed_;
};

} // namespace shadelab
