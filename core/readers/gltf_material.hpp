#pragma once

#include "core/readers/gltf_file.hpp"
#include "core/readers/maps.hpp"

namespace shadelab {

[[nodiscard]] FileMaterial read_gltf_material(GltfFile& file, const JsonValue& material, Reading& reading);

} // namespace shadelab
