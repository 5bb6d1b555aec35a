#include "app/panels/controls.hpp"
#include "core/scene/view_state.hpp"

namespace shadelab {
namespace {

void loop_limit_row(int& limit, int start) {
    const Row row("Loop limit",
                  "A shader whose loops take more iterations than this for one pixel or vertex is stopped. "
                  "0 turns the guard off, and then an endless loop can hang the driver.");
    auto value = static_cast<float>(limit);
    if (sliders(value, {1000, 1e7F, 0, 1e9F, true, true}, row)) limit = static_cast<int>(value);
    row.reset(limit, start);
}

void text_row(std::string_view name, std::string& text, const std::string& hint, std::string_view help) {
    const Row row(name, help);
    ImGui::SetNextItemWidth(row.width());
    text_field("", text, hint.c_str());
    tooltip(help);
}

} // namespace

void draw_time_controls(Controls& controls) {
    if (!section("Time", false)) return;
    Animation& animation = controls.scene.animation;
    const Animation& start = controls.saved.animation;
    {
        const Row row("Seconds", "The clock that turns the mesh and the lights, and that shaders read.");
        const float button_width = scaled(52);
        animation.playing ^= lit_button(animation.playing ? "Pause" : "Play", animation.playing,
                                        "Starts or stops the clock.", button_width);
        ImGui::SameLine(0, scaled(2));
        const float span = 20 * std::ceil(std::max(animation.time, 1.0F) / 20);
        if (sliders({&animation.time, 1}, {0, span}, row.help(), row.width() - button_width - scaled(2)))
            animation.playing = false;
        row.reset(animation.time, start.time);
    }
    const bool was_still = animation.turntable == 0 && animation.light_orbit == 0;
    slider_row("Turntable", animation.turntable, start.turntable, {-90, 90},
               "Degrees a second that the mesh turns about y.");
    slider_row("Light orbit", animation.light_orbit, start.light_orbit, {-90, 90},
               "Degrees a second that the lights circle the y axis.");
    if (was_still && (animation.turntable != 0 || animation.light_orbit != 0)) animation.playing = true;
}

void draw_scene_controls(Controls& controls) {
    if (!section("Scene", false)) return;
    const IdScope id("scene");
    Scene& scene = controls.scene;
    View& view = controls.view();
    color_row("Backdrop", scene.background, controls.saved.background, "The colour behind the mesh.");
    slider_row("Lens", scene.camera.fov, controls.saved.camera.fov, {10, 120, 1, 170},
               "The camera's vertical field of view, in degrees.");
    {
        const auto reaches = [&](const View& other) { return view.srgb ? &other == &view : !other.srgb; };
        const Row row("sRGB", "The built-in shaders decode colour maps, light in linear values and encode the result.",
                      view.srgb.has_value(), controls.idle.why(Knob::srgb, scene, reaches));
        checkbox("##srgb", view.srgb ? *view.srgb : scene.srgb, row.help());
    }
    loop_limit_row(scene.loop_limit, controls.saved.loop_limit);
    text_row("View label", view.label, view_label(view), "What this view is called in the picture.");
    text_row("Title", scene.title, "", "The preset's title.");
    label("Notes", palette::dim_text);
    text_area("##notes", scene.notes, {ImGui::GetContentRegionAvail().x, scaled(80)});
    tooltip("A few sentences that show above the views when the preset is opened.");
}

} // namespace shadelab
