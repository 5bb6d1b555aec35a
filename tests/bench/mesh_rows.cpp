#include "tests/bench/report.hpp"
#include "tests/bench/rows.hpp"
#include "tests/bench/torus.hpp"

#include <fmt/core.h>

namespace shadelab::bench {
namespace {

struct Cost {
    double milliseconds = 0, mebibytes = 0;
};

Cost cost_of(const Bench& bench, const std::vector<std::string>& command, int runs) {
    std::vector<double> times;
    std::vector<double> memory;
    for (int run = 0; run < runs; ++run) {
        std::optional<test::Process> process;
        times.push_back(time_until([&] { process.emplace(command, bench.desktop.options()); },
                                   [&] { return !process->running(); }));
        if (process->wait() != 0) throw std::runtime_error(command[0] + " failed: " + process->err());
        memory.push_back(static_cast<double>(process->peak_kibibytes()) / 1024);
    }
    return {median(times), median(memory)};
}

std::string torus_file(const Bench& bench, int millions_of_triangles, std::string_view format) {
    std::string path = bench.folder / fmt::format("torus-{}m.{}", millions_of_triangles, format);
    if (!std::filesystem::exists(path)) write_torus(path, millions_of_triangles * 1'000'000);
    return path;
}

void measure_format(const Bench& bench, std::string_view format, double memory_target) {
    const std::string png = bench.folder / "mesh.png";
    const std::string million = torus_file(bench, 1, format);
    const auto render = [&](const std::string& mesh, const char* samples, int runs) {
        return cost_of(bench, {bench.program, "render", mesh, "-o", png, "--samples", samples}, runs);
    };
    // f3d draws with no anti-aliasing unless it is asked to.
    const Cost f3d = cost_of(bench, {"f3d", million, "--resolution=1280,720", "--output=" + png}, 5);
    const Cost ours = render(million, "1", 5);
    print({fmt::format("1M triangles of {} to a PNG, against f3d", format), "ms", ours.milliseconds, f3d.milliseconds,
           format == "obj" ? 0.3 : 0.5});
    print({"  peak memory", "MiB", ours.mebibytes, f3d.mebibytes, memory_target});
    print({"  time with our anti-aliasing on", "ms", render(million, "4", 3).milliseconds, f3d.milliseconds});

    const std::string ten_million = torus_file(bench, 10, format);
    const Cost ten = render(ten_million, "1", 3);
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
