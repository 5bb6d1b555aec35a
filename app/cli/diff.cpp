#include "app/cli/headless.hpp"
#include "app/cli/subcommands.hpp"
#include "core/image/codec.hpp"
#include "core/image/compare.hpp"
#include "core/os/save.hpp"
#include "core/render/compose.hpp"

#include <fmt/core.h>
#include <glm/common.hpp>
#include <nlohmann/json.hpp>

namespace shadelab {

void run_diff(const Options& options, Problems& problems, JsonObject& result) {
    const Scene scene = open_scene(options, problems);
    if (scene.views.size() < 2 && !options.views)
        throw UsageError("diff needs two views: name a preset that has them, or two fragment shaders");
    const glm::ivec2 compared(scene.compare.first, scene.compare.second);
    const glm::ivec2 numbers = options.views.value_or(glm::min(compared, static_cast<int>(scene.views.size())));
    const std::size_t first = view_index(scene, numbers.x);
    const std::size_t second = view_index(scene, numbers.y);

    Assets assets;
    Progress progress;
    Headless headless(assets);
    const std::vector<PreparedView> kept_loaded = prepare_views(headless.renderer, scene, first, problems, progress);
    const Image a = render_view(headless.renderer, scene, first, {options.size, options.samples}, problems, progress);
    const Image b = render_view(headless.renderer, scene, second, {options.size, options.samples}, problems, progress);

    const Difference difference = measure_difference(a, b);
    result = {{"rmse", difference.rmse},
              {"max", difference.max},
              {"psnr", difference.psnr ? JsonObject(*difference.psnr) : JsonObject()}};
    if (!options.json)
        fmt::print("rmse {:.6f}\nmax  {:.6f}\npsnr {}\n", difference.rmse, difference.max,
                   difference.psnr ? fmt::format("{:.2f} dB", *difference.psnr) : "none: the pictures are equal");
    if (options.max_rmse && difference.rmse > *options.max_rmse)
        throw InputError("",
                         fmt::format("the RMSE of {:.6f} is above --max-rmse {}", difference.rmse, *options.max_rmse));
    if (!options.output.empty()) save_file(options.output, encode_png(heat_map(a, b, scene.compare.gain)));
}

} // namespace shadelab
