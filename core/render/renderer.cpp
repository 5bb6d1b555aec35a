#include "core/render/renderer.hpp"

#include "core/draw/pass_pictures.hpp"
#include "core/render/diagnosis.hpp"

namespace shadelab {

Drawing Renderer::draw(const PreparedView& view, const DrawOptions& options, Progress& progress, bool is_timed) {
    const double earlier = view.pictures ? view.pictures->draw(rasterizer_, view, options, progress) : 0;
    std::vector<Pass> passes = passes_of(view, options);
    passes.front().is_timed = is_timed;
    PassResult result = rasterizer_.run(passes, progress);
    Problems warnings = diagnose_picture(rasterizer_, loader_.shaders(), view, result.image, progress);
    return {std::move(result.image), earlier + result.milliseconds, std::move(warnings)};
}

} // namespace shadelab
