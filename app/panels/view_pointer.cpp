#include "app/panels/view_pointer.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

/// A drag across a view's height turns the camera by this many radians.
constexpr float orbit_speed = 3.5F;

glm::vec2 pointer() {
    return vec(ImGui::GetMousePos());
}

} // namespace

ViewPointer::Events ViewPointer::handle(Box area, std::span<const Placement> places, const Context& context) {
    ImGui::SetCursorScreenPos(im(area.min));
    ImGui::InvisibleButton("views", im(glm::max(area.size(), 1.0F)),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                               ImGuiButtonFlags_MouseButtonMiddle);
    Events events{.pressed = ImGui::IsItemActivated()};
    const bool held = ImGui::IsItemActive() && !events.pressed;
    if (!held && !ImGui::IsItemDeactivated()) {
        light_.reset();
        if (!ImGui::IsItemHovered()) return events;
        hover(places, context);
        turn_wheel(context);
    }
    if (place_.view >= context.scene.views.size()) return events;
    if (context.for_shader) track_for_shader();

    if (events.pressed) {
        dragged_ = false;
        if (grip_ != Grip::divider) context.picked.view = place_.view;
        if (light_) context.picked.light = light_->light;
    }
    for (const ImGuiMouseButton button : {ImGuiMouseButton_Left, ImGuiMouseButton_Right, ImGuiMouseButton_Middle})
        dragged_ = dragged_ || ImGui::IsMouseDragging(button, scaled(3));
    if (held && dragged_) drag(area, context);
    if (ImGui::IsItemDeactivated() && !dragged_ && grip_ == Grip::camera && context.probing &&
        place_.picture.contains(pointer()))
        events.probe = place_.to_share(glm::floor(pointer()) + 0.5F);
    return events;
}

void ViewPointer::hover(std::span<const Placement> places, const Context& context) {
    const auto under =
        std::ranges::find_if(places, [](const Placement& place) { return place.frame.contains(pointer()); });
    place_ = under != places.end() ? *under : places.back();
    grip_ = Grip::camera;
    if (context.lights_shown) light_ = handle_at(light_handles(context.scene, place_), pointer());
    const std::string why_idle = light_ ? context.idle.why_for_handle(context.scene, place_.view, light_->light) : "";
    if (!why_idle.empty()) {
        show_tooltip(fmt::format("Light {}\n{}", light_->light + 1, why_idle));
        light_.reset();
    } else if (light_) {
        grip_ = Grip::light;
        ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        show_tooltip(fmt::format("Light {}: drag to move it{}", light_->light + 1,
                                 light_->on_dome ? " round the mesh. It lies outside the picture, this way."
                                                 : "; the wheel moves it nearer or further."));
    } else if (effective_layout(context.scene) == Layout::wipe &&
               std::abs(pointer().x - places[0].frame.max.x) < scaled(11)) {
        grip_ = Grip::divider;
        ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    }
}

void ViewPointer::drag(Box area, const Context& context) const {
    Scene& scene = context.scene;
    const glm::vec2 moved = vec(ImGui::GetIO().MouseDelta);
    if (moved == glm::vec2(0)) return;
    const glm::vec2 heights = moved / place_.picture.size().y * glm::vec2(-1, 1);
    const bool pans = !ImGui::IsMouseDown(ImGuiMouseButton_Left) || ImGui::GetIO().KeyShift;
    if (grip_ == Grip::light && !pans)
        drag_light(scene, place_, *light_, pointer());
    else if (grip_ == Grip::divider && !pans)
        scene.compare.divider =
            std::round(std::clamp((pointer().x - area.min.x) / area.size().x, 0.0F, 1.0F) * 1000) / 1000;
    else if (pans && context.magnifier.factor > 1)
        context.magnifier.pan(-moved / place_.picture.size() / context.magnifier.factor);
    else if (pans)
        scene.camera = panned(scene.camera, heights);
    else
        scene.camera = orbited(scene.camera, heights * orbit_speed / context.magnifier.factor);
}

void ViewPointer::turn_wheel(const Context& context) {
    const float notches = ImGui::GetIO().MouseWheel;
    if (notches == 0) return;
    if (ImGui::GetIO().KeyCtrl) {
        magnify_notches_ += notches; // A touchpad sends fractions.
        const auto steps = static_cast<int>(magnify_notches_);
        magnify_notches_ -= static_cast<float>(steps);
        context.magnifier.zoom(steps, place_.to_share(pointer()));
    } else if (light_) {
        push_light(context.scene, place_, *light_, notches);
    } else {
        context.scene.camera = zoomed(context.scene.camera, std::pow(0.88F, notches));
    }
}

void ViewPointer::track_for_shader() {
    const glm::vec2 share = place_.to_share(pointer());
    const glm::vec2 pixel = glm::vec2(share.x, 1 - share.y) * place_.picture.size();
    glm::vec2 pressed = glm::abs(glm::vec2(shader_mouse_.z, shader_mouse_.w));
    if (ImGui::IsItemActivated()) pressed = pixel;
    shader_mouse_ = {pixel, ImGui::IsItemActive() ? pressed : -pressed};
}

} // namespace shadelab
