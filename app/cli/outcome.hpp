#pragma once

#include "app/cli/options.hpp"
#include "core/base/problem.hpp"
#include "core/os/crash_report.hpp"

#include <nlohmann/json_fwd.hpp>

namespace shadelab {

using JsonObject = nlohmann::ordered_json;

[[nodiscard]] JsonObject describe_problems(const Problems& problems);

/// Prints the problems, and with --json the result with "ok" and "problems" added. Returns the exit status.
[[nodiscard]] int report_outcome(const Options& options, const Problems& problems, const JsonObject& result);

/// Makes a crash print an error, and with --json a result, like any other failure.
[[nodiscard]] CrashReport report_any_crash(const Options& options);

[[nodiscard]] int report_usage_error(const Options& options, const std::string& message);

} // namespace shadelab
