#pragma once

#include "core/draw/fixed_values.hpp"

namespace shadelab {

/// `FixedState` for a driver with no compatibility profile: it feeds the inputs that `for_core_profile` declared.
class FixedUniforms {
public:
    /// `feed` has made the program the one in use, and bound the vertex array.
    FixedUniforms(const DrawCall& call, const InputFeed& feed);

    /// Follows `InputFeed::set_side`.
    void set_side(const PartMaterials& part) const;

private:
    void feed_attribute(const gl::Slot& slot, std::string_view name) const;

    const PreparedView& view_;
    const gl::Program& program_;
    const InputFeed& feed_;
    FixedScene scene_;
};

} // namespace shadelab
