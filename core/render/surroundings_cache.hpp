#pragma once

#include "core/draw/surroundings.hpp"
#include "core/scene/framing.hpp"

namespace shadelab {

/// A floor as it lies in the world.
struct FloorPlace {
    glm::vec3 centre{0};
    float size = 1;

    [[nodiscard]] std::vector<glm::vec3> corners() const;
    bool operator==(const FloorPlace&) const = default;
};

/// Finds the slow parts of a view's surroundings again for as long as what they were made from is the same.
class SurroundingsCache {
public:
    /// From a built-in environment's name, or else from `images`, which all have content.
    [[nodiscard]] std::shared_ptr<EnvironmentMaps>
    environment(const std::string& name, const std::vector<std::shared_ptr<const ImageAsset>>& images, bool srgb);

    [[nodiscard]] std::shared_ptr<ShadowMaps> shadows(ShadowScene scene);
    [[nodiscard]] std::shared_ptr<ModelTable> table(PreparedView view);
    [[nodiscard]] Bounds bounds(const std::shared_ptr<const MeshAsset>& mesh, const glm::mat4& model);

    /// It takes the mesh's radius, by which the camera's planes and other people's lights are set.
    [[nodiscard]] std::shared_ptr<GpuMesh> floor(const FloorPlace& place, int cells, float mesh_radius);
    [[nodiscard]] std::shared_ptr<GpuMesh> screen_quad();
    /// Its alpha falls from the middle to the rim.
    [[nodiscard]] std::shared_ptr<const GpuTexture> fade();

private:
    struct MeasuredMesh {
        std::weak_ptr<const MeshAsset> mesh;
        glm::mat4 model;

        bool operator==(const MeasuredMesh& other) const {
            return mesh.lock() == other.mesh.lock() && model == other.model;
        }
    };

    SharedCache<std::tuple<std::string, std::vector<const ImageAsset*>, bool>, EnvironmentMaps> environments_;
    std::vector<std::weak_ptr<ShadowMaps>> shadows_;
    std::vector<std::weak_ptr<ModelTable>> tables_;
    RecentCache<MeasuredMesh, Bounds> bounds_{2 * max_views};
    SharedCache<std::tuple<FloorPlace, int, float>, GpuMesh> floors_;
    std::shared_ptr<GpuMesh> screen_quad_;
    std::shared_ptr<const GpuTexture> fade_;
};

} // namespace shadelab
