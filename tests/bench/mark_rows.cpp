#include "core/files/shader_store.hpp"
#include "tests/bench/report.hpp"
#include "tests/bench/rows.hpp"

#include <fmt/core.h>

namespace shadelab::bench {
namespace {

/// No two answers have the same text, so no cache helps. Every other one is right.
double seconds_to_mark(const Bench& bench, int count) {
    std::vector<std::string> command{bench.program, "mark", "exercise-05-blinn"};
    for (int i = 0; i < count; ++i) {
        std::string text(builtin_shader("exercises/blinn.frag").value());
        const std::string_view phong = "dot(R, V)";
        text.replace(text.find(phong), phong.size(),
                     fmt::format("{} * 0.9999{:03}", i % 2 == 0 ? "dot(N, normalize(L + V))" : phong, 4 * i));
        command.push_back(parent_folder(bench.folder.write(fmt::format("class/{}/blinn.frag", i), text)));
    }
    const Clock::time_point start = Clock::now();
    test::Process process(command, {{{"MESA_SHADER_CACHE_DISABLE", "true"}}});
    process.wait(std::chrono::minutes(20));
    const double seconds = milliseconds_since(start) / 1000;
    if (!process.err().ends_with(fmt::format("{} of {} did not pass\n", count / 2, count)))
        throw std::runtime_error("mark failed: " + process.err());
    return seconds;
}

} // namespace

void measure_marking(Bench& bench) {
    const double twenty = seconds_to_mark(bench, 20);
    print({"marking 200 answers, against 20", "s", seconds_to_mark(bench, 200), twenty, 11});
}

} // namespace shadelab::bench
