#include "tests/bench/report.hpp"
#include "tests/bench/rows.hpp"
#include "tests/bench/torus.hpp"

#include <fmt/core.h>

namespace shadelab::bench {
namespace {

struct Cost {
    double milliseconds = 0, mebibytes = 0;
};

using Command = std::vector<std::string>;

/// The medians of each command. They take turns, so that a slow spell of the machine falls on all alike.
std::vector<Cost> costs_of(const Bench& bench, const std::vector<Command>& commands, int runs) {
    std::vector<std::vector<double>> times(commands.size()), memory(commands.size());
    for (int run = 0; run < runs; ++run)
        for (std::size_t i = 0; i < commands.size(); ++i) {
            std::optional<test::Process> process;
            times[i].push_back(time_until([&] { process.emplace(commands[i], bench.desktop.options()); },
                                          [&] { return !process->running(); }));
            if (process->wait() != 0) throw std::runtime_error(commands[i][0] + " failed: " + process->err());
            memory[i].push_back(static_cast<double>(process->peak_kibibytes()) / 1024);
        }
    std::vector<Cost> costs;
    for (std::size_t i = 0; i < commands.size(); ++i)
        costs.push_back({median(times[i]), median(memory[i])});
    return costs;
}

std::string torus_file(const Bench& bench, int millions_of_triangles, std::string_view format) {
    std::string path = bench.folder / fmt::format("torus-{}m.{}", millions_of_triangles, format);
    if (!std::filesystem::exists(path)) write_torus(path, millions_of_triangles * 1'000'000);
    return path;
}

void measure_format(const Bench& bench, std::string_view format, double memory_target) {
    const std::string png = bench.folder / "mesh.png";
    const std::string million = torus_file(bench, 1, format);
    const auto render = [&](const std::string& mesh, const char* samples) {
        return Command{bench.program, "render", mesh, "-o", png, "--samples", samples};
    };
    // f3d draws with no anti-aliasing unless it is asked to.
    const std::vector<Cost> costs = costs_of(
        bench,
        {{"f3d", million, "--resolution=1280,720", "--output=" + png}, render(million, "1"), render(million, "4")}, 11);
    const Cost f3d = costs[0], ours = costs[1];
    print({fmt::format("1M triangles of {} to a PNG, against f3d", format), "ms", ours.milliseconds, f3d.milliseconds,
           format == "obj" ? 0.3 : 0.5});
    print({"  peak memory", "MiB", ours.mebibytes, f3d.mebibytes, memory_target});
    print({"  time with our anti-aliasing on", "ms", costs[2].milliseconds, f3d.milliseconds});

    const std::string ten_million = torus_file(bench, 10, format);
    const Cost ten = costs_of(bench, {render(ten_million, "1")}, 3).front();
    std::filesystem::remove(ten_million);
    print({"  10M triangles, against our 1M", "ms", ten.milliseconds, ours.milliseconds, 11});
    print({"    peak memory", "MiB", ten.mebibytes, ours.mebibytes, 11});
}

} // namespace

std::string large_mesh(const Bench& bench, int millions_of_triangles) {
    return torus_file(bench, millions_of_triangles, "obj");
}

void measure_meshes(Bench& bench) {
    measure_format(bench, "obj", 0.6);
    for (const std::string_view format : {"ply", "stl", "glb"})
        measure_format(bench, format, 0.7);
}

} // namespace shadelab::bench
