#include "core/os/crash_report.hpp"

#include "core/os/windows/win32.hpp"

#include <atomic>

namespace shadelab {
namespace {

// A filter is given nothing but the exception.
std::atomic<const CrashReport*> pending_report;
LPTOP_LEVEL_EXCEPTION_FILTER former_filter;

void write_to(DWORD stream, const std::string& text) {
    DWORD written = 0;
    WriteFile(GetStdHandle(stream), text.data(), static_cast<DWORD>(text.size()), &written, nullptr);
}

LONG WINAPI write_report(EXCEPTION_POINTERS* /*exception*/) {
    if (const CrashReport* const report = pending_report.exchange(nullptr)) {
        write_to(STD_ERROR_HANDLE, report->for_errors);
        write_to(STD_OUTPUT_HANDLE, report->for_output);
    }
    return EXCEPTION_EXECUTE_HANDLER; // Ends the process, with no box for a script to wait on.
}

} // namespace

CrashReport::CrashReport(std::string for_errors, std::string for_output)
    : for_errors(std::move(for_errors)), for_output(std::move(for_output)) {
    pending_report = this;
    former_filter = SetUnhandledExceptionFilter(write_report);
}

CrashReport::~CrashReport() {
    SetUnhandledExceptionFilter(former_filter);
    pending_report = nullptr;
}

} // namespace shadelab
