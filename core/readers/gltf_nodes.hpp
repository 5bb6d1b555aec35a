#pragma once

#include "core/readers/gltf_file.hpp"

#include <glm/mat4x4.hpp>

namespace shadelab {

/// A node of the scene that has a mesh.
struct MeshNode {
    JsonValue node;
    std::size_t mesh = 0;
    glm::dmat4 transform{1};
};

struct GltfScene {
    std::vector<MeshNode> mesh_nodes;
    std::vector<std::optional<glm::dmat4>> transforms; ///< Of each node that the scene reaches.
};

/// The default scene, or else the first. A file with no scenes shows all its nodes, and one with no nodes its meshes.
[[nodiscard]] GltfScene walk_scene(const GltfFile& file);

/// How often the node's mesh is drawn, and where.
[[nodiscard]] std::uint64_t instance_count(const GltfFile& file, const MeshNode& node);
[[nodiscard]] std::vector<glm::dmat4> instance_transforms(GltfFile& file, const MeshNode& node);

/// What takes a skinned vertex to its rest pose, for each joint of the skin.
[[nodiscard]] std::vector<glm::mat4> joint_matrices(GltfFile& file, const GltfScene& scene, const JsonValue& skin);

} // namespace shadelab
