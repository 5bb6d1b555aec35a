#include "tests/bench/report.hpp"
#include "tests/bench/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

/// Runs the rows that the arguments name, or all of them.
int main(int argc, char** argv) try {
    using namespace shadelab::bench;
    using Measure = std::pair<std::string_view, void (*)(Bench&)>;
    const std::vector<Measure> all{
        {"reload", measure_reload}, {"typing", measure_typing},    {"drag", measure_dragging},
        {"toggle", measure_toggle}, {"start", measure_start},      {"idle", measure_idle},
        {"leaks", measure_leaks},   {"mesh", measure_meshes},      {"mark", measure_marking},
        {"studio", measure_studio}, {"panorama", measure_panorama}};
    std::vector<Measure> chosen;
    for (const std::string_view name : std::vector<std::string_view>(argv + 1, argv + argc)) {
        const auto found = std::ranges::find(all, name, &Measure::first);
        if (found == all.end()) throw std::invalid_argument(fmt::format("no row is called {}; see ./dev help", name));
        chosen.push_back(*found);
    }
    const char* const other_build = std::getenv("BENCH_PROGRAM");
    Bench bench;
    bench.program = other_build != nullptr ? std::filesystem::absolute(other_build) : shadelab::test::program_path();
    bench.at = find_layout(bench);
    print_heading();
    for (const Measure& measure : chosen.empty() ? all : chosen)
        measure.second(bench);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "bench: %s\n", error.what());
    return 1;
}
