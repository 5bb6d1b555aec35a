#pragma once

#include <string>

namespace shadelab {

/// While it lives, a crash of the process writes these texts first. There can be one at a time.
class CrashReport {
public:
    CrashReport(std::string for_errors, std::string for_output);
    ~CrashReport();
    CrashReport(const CrashReport&) = delete;
    CrashReport& operator=(const CrashReport&) = delete;

    const std::string for_errors, for_output;
};

} // namespace shadelab
