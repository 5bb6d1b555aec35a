#include "core/os/crash_report.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <tuple>

namespace shadelab {
namespace {

constexpr std::array crash_signals{SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT};

// A handler is given nothing but the signal.
std::atomic<const CrashReport*> pending_report;
std::array<struct sigaction, crash_signals.size()> former_actions;

void restore_former_actions() {
    for (std::size_t i = 0; i < crash_signals.size(); ++i)
        sigaction(crash_signals[i], &former_actions[i], nullptr);
}

void write_report(int signal) {
    if (const CrashReport* const report = pending_report.exchange(nullptr)) {
        std::ignore = ::write(STDERR_FILENO, report->for_errors.data(), report->for_errors.size());
        std::ignore = ::write(STDOUT_FILENO, report->for_output.data(), report->for_output.size());
    }
    restore_former_actions();
    std::raise(signal);
}

} // namespace

CrashReport::CrashReport(std::string for_errors, std::string for_output)
    : for_errors(std::move(for_errors)), for_output(std::move(for_output)) {
    pending_report = this;
    struct sigaction action {};
    action.sa_handler = write_report;
    for (std::size_t i = 0; i < crash_signals.size(); ++i)
        sigaction(crash_signals[i], &action, &former_actions[i]);
}

CrashReport::~CrashReport() {
    restore_former_actions();
    pending_report = nullptr;
}

} // namespace shadelab
