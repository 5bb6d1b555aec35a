#pragma once

#include "app/cli/outcome.hpp"

// Each subcommand adds to `problems`, fills `result` for --json or else prints, and throws what it cannot go on from.

namespace shadelab {

void run_render(const Options& options, Problems& problems);
void run_check(const Options& options, Problems& problems, JsonObject& result);
void run_diff(const Options& options, Problems& problems, JsonObject& result);
void run_probe(const Options& options, Problems& problems, JsonObject& result);
void run_mark(const Options& options, Problems& problems, JsonObject& result);

/// Runs what the options ask for, reports what goes wrong, and returns the exit status.
[[nodiscard]] int run(const Options& options);

} // namespace shadelab
