#pragma once

#include "core/scene/scene.hpp"

namespace shadelab {

/// What casts and catches shadows, in world space.
struct ShadowStage {
    glm::vec3 centre{0}; ///< Of the ball that holds the mesh.
    float radius = 1;
    std::vector<glm::vec3> floor_corners;

    bool operator==(const ShadowStage&) const = default;
};

/// How a light looks at the mesh. It takes in no more than that, since the floor can shade nothing else.
struct ShadowLens {
    glm::vec3 origin{0};
    glm::mat3 turn{1}; ///< So that the light looks along -z.
    bool is_parallel = false;
    float half_width = 1; ///< Of the map; in perspective, at distance 1.
    float near = 1, far = 2;
    bool is_cube = false; ///< The light is so near that it must look all round, along the world's axes.

    [[nodiscard]] glm::mat4 view() const;
    [[nodiscard]] glm::mat4 projection() const;
    bool operator==(const ShadowLens&) const = default;
};

/// For the lab's own shaders. The map is `side` texels wide, of which the mesh gets the shadow's size.
[[nodiscard]] ShadowLens layered_lens(const Light& light, const ShadowStage& stage, int side);

/// For a shader that takes one flat map. A light that is too near sees only a part of the mesh.
[[nodiscard]] ShadowLens flat_lens(const Light& light, const ShadowStage& stage);

/// For one face of an OpenGL cube map.
[[nodiscard]] ShadowLens cube_face_lens(const Light& light, const ShadowStage& stage, int face);

/// One of the six layers of a lens that `is_cube`, as shaders/shadows.glsl counts them.
[[nodiscard]] ShadowLens layer_of(ShadowLens lens, int layer);

} // namespace shadelab
