#pragma once

#include "core/draw/rasterizer.hpp"
#include "core/render/view_loader.hpp"

namespace shadelab {

struct Drawing {
    Image image;
    double milliseconds = 0; ///< By the driver's timer.
    Problems warnings;       ///< What the picture itself gives away.
};

/// Scene in, pixels out, on the thread of the current OpenGL context. The window and every subcommand draw with it.
class Renderer {
public:
    explicit Renderer(Assets& assets) : loader_(assets, driver_, rasterizer_) {}

    [[nodiscard]] ViewLoader& loader() { return loader_; }
    [[nodiscard]] Rasterizer& rasterizer() { return rasterizer_; }
    [[nodiscard]] const gl::Driver& driver() const { return driver_; }

    /// The view can be drawn. Throws as `Rasterizer::run` does. A timer costs the driver a flush.
    [[nodiscard]] Drawing draw(const PreparedView& view, const DrawOptions& options, Progress& progress,
                               bool is_timed = true);

    /// The same in two steps, so that the driver works on one view while the next is set up. Only for a view with no
    /// passes and no guarded loop, whose results are not waited for. `target` is made anew if it does not suit.
    void start(const PreparedView& view, const DrawOptions& options, std::unique_ptr<gl::Target>& target,
               Progress& progress);
    [[nodiscard]] Drawing finish(const PreparedView& view, const gl::Target& target, Progress& progress);

    /// See `ViewLoader::hints`.
    [[nodiscard]] std::vector<Hint> hints(const PreparedView& view, Progress& progress) {
        return loader_.hints(view, progress);
    }

private:
    gl::Driver driver_ = gl::query_driver();
    Rasterizer rasterizer_{driver_};
    ViewLoader loader_;
};

} // namespace shadelab
