#pragma once

#include "core/trial/hint.hpp"
#include "core/trial/stand.hpp"

namespace shadelab {

struct Examination {
    const PreparedView& view; ///< As the user has it.
    Stand stand;              ///< Its shader, with its values, on a fine sphere.
    /// The same with the shader that `instrument_sites` makes, or nothing if that cannot be compiled.
    std::function<std::optional<Stand>()> instrumented;
    std::shared_ptr<GpuMesh> coarse_sphere;
};

/// Whether the shaders are other than the lab's own, which need no examining.
[[nodiscard]] bool is_worth_examining(const ShaderReport& report);

/// Finds what is wrong with a view's lighting, by experiment. Throws as `Rasterizer::run` does.
[[nodiscard]] std::vector<Hint> examine(Examination examination);

} // namespace shadelab
