#pragma once

#include "core/readers/gltf_file.hpp"
#include "core/readers/imported.hpp"
#include "core/readers/submesh.hpp"

namespace shadelab {

inline constexpr const char* draco_extension = "KHR_draco_mesh_compression";

/// What the primitive says that it holds. Zero for one that is not drawn, which `reading` then names.
[[nodiscard]] Tally size_of_primitive(const GltfFile& file, const JsonValue& primitive, Reading& reading);

/// What a primitive's vertices depend on, besides its own data.
struct PrimitiveContext {
    std::size_t uv_set = 0;
    const DracoMesh* unpacked = nullptr; ///< For a compressed one.
    std::vector<JsonValue> morph_weights;
    std::span<const glm::mat4> joints; ///< Empty if it has no skin.
};

/// Its triangles, in the rest pose.
[[nodiscard]] Submesh read_primitive(GltfFile& file, const JsonValue& primitive, const PrimitiveContext& context);

} // namespace shadelab
