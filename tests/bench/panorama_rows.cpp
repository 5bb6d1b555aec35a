#include "app/cli/headless.hpp"
#include "core/image/codec.hpp"
#include "core/render/compose.hpp"
#include "core/scene/panorama.hpp"
#include "tests/bench/report.hpp"
#include "tests/bench/rows.hpp"

#include <fmt/core.h>

#include <cmath>
#include <random>

namespace shadelab::bench {
namespace {

/// The sky with a photograph's grain, as a Radiance file whose rows are packed in literal runs.
std::string radiance_file(int width) {
    constexpr int run = 128;
    const FloatImage sky = resized_panorama(builtin_panorama("sky"), width);
    std::string bytes = fmt::format("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {} +X {}\n", sky.size.y, width);
    std::minstd_rand random(std::random_device{}());
    std::uniform_real_distribution grain(0.9F, 1.1F);
    std::vector<glm::u8vec4> row(width);
    for (int y = 0; y < sky.size.y; ++y) {
        for (int x = 0; x < width; ++x) {
            const glm::vec3 color = grain(random) * glm::vec3(sky.at(x, y));
            const int exponent = std::ilogb(std::max({color.r, color.g, color.b})) + 1;
            row[x] = {color * std::ldexp(1.0F, 8 - exponent), 128 + exponent};
        }
        bytes += {2, 2, static_cast<char>(width / 256), 0};
        for (int channel = 0; channel < 4; ++channel)
            for (int x = 0; x < width; ++x) {
                if (x % run == 0) bytes += static_cast<char>(run);
                bytes += static_cast<char>(row[x][channel]);
            }
    }
    return bytes;
}

} // namespace

void measure_panorama(Bench& bench) {
    const std::string file = bench.folder.write("sky.hdr", radiance_file(2048));
    Assets assets;
    Headless headless(assets);
    Progress progress;
    Problems problems;
    Scene scene{.environment = EnvironmentSettings{.map = EnvironmentMap{{"white"}}}};
    // This keeps what depends on the model alone. Nothing keeps the panorama from one trial to the next.
    const PreparedView warm = headless.renderer.loader().prepare(scene, 0, progress);
    static_cast<void>(headless.renderer.draw(warm, {{16, 16}, 1}, progress));
    scene.environment = {.map = EnvironmentMap{{file}}};

    std::vector<double> decoded;
    std::vector<double> ready;
    for (int trial = 0; trial < 11; ++trial) {
        Clock::time_point start = Clock::now();
        static_cast<void>(read_image(file));
        decoded.push_back(milliseconds_since(start));
        start = Clock::now();
        static_cast<void>(render_view(headless.renderer, scene, 0, {{16, 16}, 1}, problems, progress));
        ready.push_back(milliseconds_since(start));
    }
    print({"a 2K panorama to its first picture", "ms", median(ready), median(decoded), 3});
}

} // namespace shadelab::bench
