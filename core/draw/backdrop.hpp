#pragma once

#include "core/draw/pass.hpp"

#include <functional>

namespace shadelab {

/// A view's sky and floor as they were last drawn. They fill the picture, and an edit to a shader leaves them alone.
class Backdrop {
public:
    /// Null unless the last call asked for the same, so that a drag pays for no copy. `draw` fills a new target.
    [[nodiscard]] const gl::Target* picture_of(std::vector<PreparedView> props, const gl::TargetFormat& format,
                                               const std::function<void(const gl::Target&)>& draw);

private:
    std::vector<PreparedView> props_;
    gl::TargetFormat format_;
    std::optional<gl::Target> picture_;
};

} // namespace shadelab
