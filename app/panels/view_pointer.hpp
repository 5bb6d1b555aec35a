#pragma once

#include "app/panels/controls.hpp"
#include "app/panels/light_handles.hpp"

namespace shadelab {

/// What the pointer does over the views: it moves the camera, the lights, the divider and the magnifier.
class ViewPointer {
public:
    struct Context {
        Scene& scene;
        Picked& picked;
        Magnifier& magnifier;
        const IdleControls& idle;
        bool lights_shown = true;
        bool probing = false;    ///< A click reads a pixel.
        bool for_shader = false; ///< A shader reads the mouse.
    };

    struct Events {
        bool pressed = false;
        std::optional<glm::vec2> probe; ///< A share of the picture.
    };

    /// Covers `area` with an item that takes the pointer.
    Events handle(Box area, std::span<const Placement> places, const Context& context);

    /// The light that is under the pointer or in its grip.
    [[nodiscard]] std::optional<std::size_t> light() const {
        return light_ ? std::optional(light_->light) : std::nullopt;
    }
    /// See `DrawOptions`.
    [[nodiscard]] glm::vec4 shader_mouse() const { return shader_mouse_; }

private:
    enum class Grip { camera, light, divider };

    void hover(std::span<const Placement> places, const Context& context);
    void drag(Box area, const Context& context) const;
    void turn_wheel(const Context& context);
    void track_for_shader();

    Grip grip_ = Grip::camera;
    Placement place_;
    std::optional<LightHandle> light_;
    bool dragged_ = false;
    float magnify_notches_ = 0;
    glm::vec4 shader_mouse_{0};
};

} // namespace shadelab
