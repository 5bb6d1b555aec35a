#pragma once

#include "core/scene/assets.hpp"

namespace shadelab {

/// Decodes the maps of the mesh's own materials, on all cores. They stay loaded while the result is held. Throws only
/// `Cancelled`.
[[nodiscard]] std::vector<std::shared_ptr<const ImageAsset>> load_mesh_maps(Assets& assets, const MeshAsset& mesh,
                                                                            Progress& progress);

} // namespace shadelab
