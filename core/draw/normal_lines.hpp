#pragma once

#include "core/draw/prepared_view.hpp"

namespace shadelab {

/// Draws a line along each of a mesh's normals into the bound target.
class NormalLines {
public:
    void draw(const PreparedView& view, glm::ivec2 size);

private:
    std::optional<gl::Program> program_;
};

} // namespace shadelab
