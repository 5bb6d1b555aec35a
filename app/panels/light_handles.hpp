#pragma once

#include "app/panels/placement.hpp"

namespace shadelab {

class IdleControls;

/// A light as one view shows it.
struct LightHandle {
    std::size_t light = 0;
    glm::vec2 at{0};
    /// A light that is out of the picture, or infinitely far, shows on an unseen dome round the camera's target.
    bool on_dome = false;
    bool behind = false; ///< Further away than the target.
};

[[nodiscard]] std::vector<LightHandle> light_handles(const Scene& scene, const Placement& place);
[[nodiscard]] std::optional<LightHandle> handle_at(std::span<const LightHandle> handles, glm::vec2 pointer);

/// `lit` is the light to emphasise. One that it would be no use to move is grey.
void draw_light_handles(const Scene& scene, const Placement& place, std::optional<std::size_t> lit,
                        const IdleControls& idle);

/// Puts the light under the pointer, at the depth or the distance that it had.
void drag_light(Scene& scene, const Placement& place, const LightHandle& handle, glm::vec2 pointer);
/// Moves the light along the line of sight; positive notches push it away.
void push_light(Scene& scene, const Placement& place, const LightHandle& handle, float notches);

} // namespace shadelab
