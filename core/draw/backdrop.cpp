#include "core/draw/backdrop.hpp"

namespace shadelab {

const gl::Target* Backdrop::picture_of(std::vector<PreparedView> props, const gl::TargetFormat& format,
                                       const std::function<void(const gl::Target&)>& draw) {
    if (format != format_ || !std::ranges::equal(props, props_, same_picture)) {
        props_ = std::move(props);
        format_ = format;
        picture_.reset();
        return nullptr;
    }
    if (picture_) return &*picture_;
    gl::Target target(format, false);
    draw(target);
    return &picture_.emplace(std::move(target));
}

} // namespace shadelab
