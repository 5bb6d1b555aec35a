#pragma once

#include "core/scene/scene.hpp"

namespace shadelab {

/// All that decides one view's picture: the scene with the view's overrides and the animation applied.
struct ViewState {
    View view; ///< Its own overrides are folded into the fields below, and its label is left out.
    Camera camera;
    MeshChoice mesh;
    glm::mat4 model_matrix{1};
    std::vector<Light> lights;
    MaterialSettings material;
    std::optional<MaterialSettings> back_material;
    glm::vec3 ambient{0}, background{0};
    std::optional<Environment> environment;
    std::optional<Floor> floor;
    bool srgb = false;
    float exposure = 0;
    ToneMap tone_map = ToneMap::none;
    float time = 0;
    int loop_limit = 0;

    bool operator==(const ViewState&) const = default;
};

[[nodiscard]] ViewState resolve_view(const Scene& scene, std::size_t index);
/// The same for any view or pass.
[[nodiscard]] ViewState resolve_view(const Scene& scene, const View& view);

[[nodiscard]] MeshChoice overlay(MeshChoice below, const MeshOverrides& above);

[[nodiscard]] glm::mat4 model_matrix(const MeshChoice& mesh, const Animation& animation);

/// How far the lights have orbited by now.
[[nodiscard]] glm::mat3 light_orbit(const Animation& animation);

/// The view's label, or else words for what it shows.
[[nodiscard]] std::string view_label(const View& view);

} // namespace shadelab
