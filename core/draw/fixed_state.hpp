#pragma once

#include "core/draw/fixed_values.hpp"

namespace shadelab {

/// The state of old OpenGL, for gl_Vertex, gl_LightSource and their kin. With no shader, the driver lights by it.
/// It needs a compatibility context, and turns off again what it turned on.
class FixedState {
public:
    /// Sets the matrices and the lights. `feed` has bound the vertex array.
    FixedState(const Pass& pass, const InputFeed& feed);
    ~FixedState();
    FixedState(const FixedState&) = delete;
    FixedState& operator=(const FixedState&) = delete;

    /// Follows `InputFeed::set_side`.
    void set_side(const PartMaterials& part);

private:
    void start_lighting() const;

    const PreparedView& view_;
    const InputFeed& feed_;
    std::optional<glm::vec4> paint_; ///< The one flat colour to draw in, as for a wireframe.
};

} // namespace shadelab
