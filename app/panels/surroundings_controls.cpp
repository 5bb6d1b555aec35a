#include "app/panels/controls.hpp"
#include "core/files/display.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

using Key = EnvironmentSettings;

template <class T>
std::optional<T> key_of(const std::optional<EnvironmentSettings>& layer, std::optional<T> Key::*key) {
    return layer ? (*layer).*key : std::nullopt;
}

EnvironmentSettings& edit(std::optional<EnvironmentSettings>& layer) {
    return layer ? *layer : layer.emplace();
}

/// Changes the view's own value if it has one, and else the scene's. `control(value, row)` returns whether it did.
template <class T>
void environment_row(Controls& controls, std::string_view name, std::string_view help, std::optional<T> Key::*key,
                     T value, const auto& control) {
    View& view = controls.view();
    const bool own = key_of(view.environment, key).has_value() || !controls.scene.environment;
    std::optional<EnvironmentSettings>& layer = own ? view.environment : controls.scene.environment;
    const Row row(name, help, own);
    if (control(value, row)) edit(layer).*key = value;
    const std::optional<T> start = key_of(own ? controls.saved_view().environment : controls.saved.environment, key);
    if (row.reset(key_of(layer, key) != start)) edit(layer).*key = start;
}

/// An empty name removes the environment.
void choose_map(Scene& scene, View& view, const std::string& name) {
    if (key_of(view.environment, &Key::map)) {
        edit(view.environment).map = {{name}};
    } else if (!name.empty()) {
        edit(scene.environment).map = {{name}};
    } else {
        scene.environment.reset();
        for (View& each : scene.views)
            if (!key_of(each.environment, &Key::map)) each.environment.reset();
    }
}

void map_row(Controls& controls, const std::optional<Environment>& shown) {
    const Row row("Panorama", "The environment: a picture of the light that comes from all round.",
                  key_of(controls.view().environment, &Key::map).has_value());
    const std::string current = shown ? shown->map.images.front() : "";
    if (!begin_choice("panorama", shown ? display_name(current) : "None", row.help(), row.width())) return;
    if (list_item("None", !shown)) choose_map(controls.scene, controls.view(), "");
    for (const std::string_view name : builtin_environments)
        if (list_item(name, name == current)) choose_map(controls.scene, controls.view(), std::string(name));
    ImGui::Separator();
    if (list_item("From a file…"))
        controls.file_request = {"Choose a panorama", {FileKind::environment, FileKind::image}, choose_map};
    ImGui::EndPopup();
}

void integral_row(Controls& controls, bool is_exact) {
    {
        const Row row("Integral", "How this view adds up the light from all round.");
        if (enum_segments(is_exact, {"Fast", "Exact"}, row,
                          {"From blurred copies of the panorama, as games do it.",
                           "From samples of the view's own model, sharpening while the scene is still."}))
            edit(controls.view().environment).exact = is_exact;
    }
    if (const int samples = controls.view_result().exact_samples; samples > 0 && samples < converged_samples)
        label(fmt::format("Sharpening: {} of {} samples", 3 * samples, 3 * converged_samples), palette::dim_text);
}

void environment_rows(Controls& controls, const Environment& shown) {
    const auto slider = [](Range range) {
        return [range](float& value, const Row& row) { return sliders(value, range, row); };
    };
    environment_row(controls, "Power", "Multiplies the panorama's light.", &Key::power, shown.power,
                    slider({0.02F, 20, 0, 1e9F, true}));
    environment_row(controls, "Rotation", "Turns the panorama about y, in degrees.", &Key::rotation, shown.rotation,
                    slider({-180, 180}));
    integral_row(controls, shown.exact);
    environment_row(controls, "Visible", "Draws the panorama behind the mesh.", &Key::visible, shown.visible,
                    [](bool& visible, const Row& row) { return checkbox("##visible", visible, row.help()); });
    if (shown.visible)
        environment_row(controls, "Blur", "Blurs the background, and leaves the light as it is.", &Key::blur,
                        shown.blur, slider({0, 1, 0, 1}));
}

void exposure_rows(Controls& controls) {
    Scene& scene = controls.scene;
    View& view = controls.view();
    const std::string why_idle = controls.idle.why(Knob::exposure, scene, [](const View&) { return true; });
    {
        const Row row("Exposure", "Each stop doubles the light.", view.exposure.has_value(), why_idle);
        float& exposure = view.exposure ? *view.exposure : scene.exposure;
        sliders(exposure, {-6, 6, -30, 30}, row);
        row.reset(exposure, controls.saved_view().exposure.value_or(controls.saved.exposure));
    }
    const Row row("Tone map", "The curve that fits light of any brightness onto the screen.", view.tone_map.has_value(),
                  why_idle);
    enum_segments(view.tone_map ? *view.tone_map : scene.tone_map, {"None", "Reinhard", "ACES", "Neutral"}, row,
                  {"Cuts off all that passes 1.", "c / (1 + c): never white, and dull.",
                   "A film's curve, with more contrast.", "Keeps colours, and bends only the brightest."});
}

void floor_rows(Controls& controls) {
    const IdScope id("floor");
    std::optional<Floor>& floor = controls.scene.floor;
    const Floor start = controls.saved.floor.value_or(Floor{.fit = true});
    {
        const Row row("Floor", "A square under the mesh, to catch its shadow.");
        if (bool has_floor = floor.has_value(); checkbox("##floor", has_floor, row.help()))
            floor = has_floor ? std::optional(start) : std::nullopt;
        if (!floor) return;
        ImGui::SameLine();
        checkbox("Fit", floor->fit, "Lays it just under the mesh, and counts its size in the mesh's radii.");
        ImGui::SameLine();
        checkbox("Fade", floor->fade, "Lets it fade into the background toward its rim.");
    }
    if (!floor->fit) slider_row("Height", floor->y, start.y, {-3, 3}, "Where it lies along y.");
    slider_row("Size", floor->size, start.size, {1, 40, 1e-6F, 1e9F, true}, "The length of its side.");
    const Row row("Colour", "Its diffuse colour.");
    if (glm::vec3 color = floor->material.diffuse.value_or(glm::vec3(0.5F)); color_sliders(color, row))
        floor->material.diffuse = color;
    row.reset(floor->material.diffuse, start.material.diffuse);
}

} // namespace

void draw_surroundings_controls(Controls& controls) {
    if (!section("Surroundings", false)) return;
    const IdScope id("surroundings");
    const auto shown = [&] { return resolve_environment(controls.scene.environment, controls.view().environment); };
    map_row(controls, shown());
    if (const std::optional<Environment> environment = shown()) environment_rows(controls, *environment);
    exposure_rows(controls);
    floor_rows(controls);
}

} // namespace shadelab
