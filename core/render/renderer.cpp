#include "core/render/renderer.hpp"

#include "core/draw/pass_pictures.hpp"
#include "core/render/diagnosis.hpp"

#include <glad/gl.h>

namespace shadelab {

Drawing Renderer::draw(const PreparedView& view, const DrawOptions& options, Progress& progress, bool is_timed) {
    const double earlier = view.pictures ? view.pictures->draw(rasterizer_, view, options, progress) : 0;
    std::vector<Pass> passes = passes_of(view, options);
    passes.front().is_timed = is_timed;
    PassResult result = rasterizer_.run(passes, progress);
    Problems warnings = diagnose_picture(rasterizer_, loader_.shaders(), view, result.image, progress);
    return {std::move(result.image), earlier + result.milliseconds, std::move(warnings)};
}

void Renderer::start(const PreparedView& view, const DrawOptions& options, std::unique_ptr<gl::Target>& target,
                     Progress& progress) {
    std::vector<Pass> passes = passes_of(view, options);
    const gl::TargetFormat format = rasterizer_.format_for(passes.front());
    if (!target || target->format() != format) target = std::make_unique<gl::Target>(format, false);
    for (Pass& pass : passes) {
        pass.into = target.get();
        pass.is_timed = false;
    }
    static_cast<void>(rasterizer_.run(passes, progress));
    glFlush();
}

Drawing Renderer::finish(const PreparedView& view, const gl::Target& target, Progress& progress) {
    Image image = target.read({{0, 0}, target.format().size});
    Problems warnings = diagnose_picture(rasterizer_, loader_.shaders(), view, image, progress);
    return {std::move(image), 0, std::move(warnings)};
}

} // namespace shadelab
