#include "tests/bench/report.hpp"
#include "tests/bench/rows.hpp"

#include <fmt/os.h>
#include <glm/ext/scalar_constants.hpp>
#include <glm/vec3.hpp>

#include <cmath>

namespace shadelab::bench {
namespace {

void write_torus(const std::string& path, int triangles) {
    const int side = static_cast<int>(std::ceil(std::sqrt(triangles / 2)));
    fmt::ostream file = fmt::output_file(path);
    for (int row = 0; row <= side; ++row)
        for (int column = 0; column <= side; ++column) {
            const glm::vec2 uv = glm::vec2(column, row) / static_cast<float>(side);
            const glm::vec2 angle = 2 * glm::pi<float>() * uv;
            const glm::vec3 out(std::cos(angle.x), std::sin(angle.x), 0);
            const glm::vec3 normal = out * std::cos(angle.y) + glm::vec3(0, 0, std::sin(angle.y));
            const glm::vec3 position = out + 0.4F * normal;
            file.print("v {:.6f} {:.6f} {:.6f}\nvt {:.6f} {:.6f}\nvn {:.6f} {:.6f} {:.6f}\n", position.x, position.y,
                       position.z, uv.x, uv.y, normal.x, normal.y, normal.z);
        }
    for (int row = 0; row < side; ++row)
        for (int i = row * (side + 1) + 1; i < (row + 1) * (side + 1); ++i)
            file.print("f {0}/{0}/{0} {1}/{1}/{1} {2}/{2}/{2}\nf {0}/{0}/{0} {2}/{2}/{2} {3}/{3}/{3}\n", i, i + 1,
                       i + side + 2, i + side + 1);
}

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

} // namespace

std::string large_mesh(const Bench& bench, int millions_of_triangles) {
    std::string path = bench.folder / fmt::format("torus-{}m.obj", millions_of_triangles);
    if (!std::filesystem::exists(path)) write_torus(path, millions_of_triangles * 1'000'000);
    return path;
}

void measure_meshes(Bench& bench) {
    const std::string png = bench.folder / "mesh.png";
    const Cost ours = cost_of(bench, {bench.program, "render", large_mesh(bench, 1), "-o", png}, 7);
    const Cost f3d = cost_of(bench, {"f3d", large_mesh(bench, 1), "--resolution=1280,720", "--output=" + png}, 7);
    print({"1M triangles to a PNG, against f3d", "ms", ours.milliseconds, f3d.milliseconds, 0.5});
    print({"  peak memory", "MiB", ours.mebibytes, f3d.mebibytes, 0.6});
    const Cost rough = cost_of(bench, {bench.program, "render", large_mesh(bench, 1), "-o", png, "--samples", "1"}, 7);
    print({"  time with --samples 1", "ms", rough.milliseconds, f3d.milliseconds});
    const Cost ten = cost_of(bench, {bench.program, "render", large_mesh(bench, 10), "-o", png}, 3);
    print({"10M triangles, against our 1M", "ms", ten.milliseconds, ours.milliseconds, 11});
    print({"  peak memory", "MiB", ten.mebibytes, ours.mebibytes, 11});
}

} // namespace shadelab::bench
