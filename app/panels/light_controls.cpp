#include "app/panels/controls.hpp"

#include <glm/geometric.hpp>

namespace shadelab {
namespace {

/// What the light's power is divided by on its way to the origin.
float loss(const Light& light) {
    const bool falls_off = light.type != LightType::directional && light.falloff == Falloff::inverse_square;
    return falls_off ? std::max(glm::dot(light.position, light.position), 0.01F) : 1;
}

float tidy(float value) {
    return std::round(value * 100) / 100;
}

/// Keeps the light where it was and the mesh as bright as it was.
void change_type(Light& light, LightType type) {
    const float arriving = light.power / loss(light);
    if (light.type == LightType::point && glm::length(light.position) > 0)
        light.direction = glm::vec3(0) - light.position;
    if (light.type == LightType::directional) {
        const glm::vec3 place = -glm::normalize(light.direction) * std::max(glm::length(light.position), 2.0F);
        light.position = {tidy(place.x), tidy(place.y), tidy(place.z)};
    }
    light.type = type;
    light.power = std::min(tidy(arriving * loss(light)), 1e9F);
}

/// Each new light stands a step further round the mesh, in a colour of its own.
Light new_light(std::size_t index) {
    constexpr std::array<glm::vec3, max_lights> colors{{{1, 1, 1},
                                                        {0.3F, 0.5F, 1},
                                                        {0.3F, 1, 0.4F},
                                                        {1, 0.8F, 0.2F},
                                                        {1, 0.3F, 0.9F},
                                                        {0.2F, 1, 1},
                                                        {1, 0.3F, 0.2F},
                                                        {0.7F, 0.4F, 1}}};
    constexpr float golden_angle = 2.39996F;
    const float angle = 0.7F + golden_angle * static_cast<float>(index);
    return {.position = {tidy(1.3F * std::cos(angle)), tidy(0.9F * std::sin(angle)), 1.3F},
            .color = colors[index],
            .power = 1};
}

std::string why_idle(const Controls& controls, Knob knob) {
    return controls.idle.why_for_light(knob, controls.scene, controls.picked.view, controls.picked.light);
}

void light_buttons(std::vector<Light>& lights, std::size_t& picked, bool own, const std::string& why_no_more) {
    const Row row("Lights", "Picks the light that the sliders move.", own);
    const float gap = scaled(2);
    const float side = ImGui::GetFrameHeight();
    const float end = ImGui::GetCursorPosX() + row.width();
    const float room = row.width() - 2 * (side + gap);
    for (std::size_t i = 0; i < lights.size(); ++i) {
        const float each = std::min(scaled(32), std::floor(room / static_cast<float>(lights.size())) - gap);
        if (lit_button(std::to_string(i + 1), i == picked, row.help(), each)) picked = i;
        ImGui::SameLine(0, gap);
    }
    ImGui::SetCursorPosX(end - 2 * side - gap);
    if (const Disabled full(lights.size() == max_lights || !why_no_more.empty());
        button("+", why_no_more.empty() ? "Adds a light, up to eight." : why_no_more, side)) {
        picked = lights.size();
        lights.push_back(new_light(picked));
    }
    ImGui::SameLine(0, gap);
    if (const Disabled none(lights.empty()); button("−", "Removes this light.", side))
        lights.erase(lights.begin() + static_cast<std::ptrdiff_t>(picked));
}

void placement_rows(const Controls& controls, Light& light, const Light& start) {
    if (light.type != LightType::directional)
        slider_row("Position", light.position, start.position, {-10, 10},
                   "Where the light is: x, y and z in world space. It can be dragged in a view too.",
                   why_idle(controls, Knob::position));
    if (light.type == LightType::point) return;
    const Row row("Direction", "The way the light travels: x, y and z in world space.", false,
                  why_idle(controls, Knob::direction));
    glm::vec3 direction = light.direction;
    if (sliders(direction, {-5, 5}, row) && glm::length(direction) > 0) light.direction = direction;
    row.reset(light.direction, start.direction);
}

void cone_row(const Controls& controls, Light& light, const Light& start) {
    const Row row("Cone", "The half angles in degrees: full inside the first, dark outside the second.", false,
                  why_idle(controls, Knob::cone));
    std::array angles{light.inner, light.outer};
    if (sliders(angles, {0, 90, 0, 180}, row.help(), row.width())) {
        const bool inner_moved = angles[0] != light.inner;
        light.inner = inner_moved ? angles[0] : std::min(angles[0], angles[1]);
        light.outer = std::max(angles[1], light.inner);
    }
    if (row.reset(light.inner != start.inner || light.outer != start.outer)) {
        light.inner = start.inner;
        light.outer = start.outer;
    }
}

void light_rows(const Controls& controls, Light& light, const Light& start) {
    {
        const Row row("Type", "The kind of light.", false, why_idle(controls, Knob::type));
        LightType type = light.type;
        enum_segments(type, {"Point", "Directional", "Spot"}, row,
                      {"Shines every way from one place.", "Parallel rays, as from the sun.",
                       "Shines in a cone from one place."});
        if (type != light.type) change_type(light, type);
    }
    placement_rows(controls, light, start);
    color_row("Colour", light.color, start.color, "The light's red, green and blue.", why_idle(controls, Knob::color));
    slider_row("Power", light.power, start.power, {0.05F, 200, 0, 1e9F, true}, "Multiplies the light's colour.",
               why_idle(controls, Knob::power));
    if (light.type == LightType::spot) cone_row(controls, light, start);
}

void shadow_rows(Controls& controls, std::optional<Shadow>& shadow, const Shadow& start) {
    {
        const Row row("Shadow", "Draws the depth that this light sees, and darkens what lies behind that.");
        if (bool casts = shadow.has_value(); checkbox("##shadow", casts, row.help()))
            shadow = casts ? std::optional(start) : std::nullopt;
        if (!shadow) return;
        ImGui::SameLine();
        int& shown = controls.view().show_shadow_map;
        const int number = static_cast<int>(controls.picked.light) + 1;
        if (bool shows = shown == number;
            checkbox("Show its map", shows, "Shows the shadow map in a corner: dark is near the light."))
            shown = shows ? number : 0;
    }
    {
        const Row row("Map size", "The shadow map's width in texels: a small one gives steps.");
        if (auto size = static_cast<float>(shadow->size);
            sliders(size, {min_shadow_size, 4096, min_shadow_size, max_shadow_size, true, true}, row))
            shadow->size = static_cast<int>(size);
        row.reset(shadow->size, start.size);
    }
    slider_row("Bias", shadow->bias, start.bias, {0, 100, 0, 1000, true},
               "In texels: too little gives acne, and too much a gap between a thing and its shadow.");
    slider_row("Softness", shadow->softness, start.softness, {0, 10, 0, 100},
               "The radius of the shadow's soft edge, in texels.");
}

void further_rows(Controls& controls, Light* light, const Light& start) {
    if (light != nullptr && light->type != LightType::directional) {
        const Row row("Falloff", "How the light weakens with distance.", false, why_idle(controls, Knob::falloff));
        enum_segments(light->falloff, {"1 / d²", "None"}, row,
                      {"Divides the power by the distance squared, as in nature.", "The same power at any distance."});
    }
    if (light != nullptr) {
        const Row row("Highlight", "The light's colour in the specular term, if that is to differ.", false,
                      why_idle(controls, Knob::highlight));
        glm::vec3 color = light->specular.value_or(light->color);
        if (color_sliders(color, row)) light->specular = color;
        row.reset(light->specular, start.specular);
    }
    if (light != nullptr) shadow_rows(controls, light->shadow, start.shadow.value_or(Shadow()));
    color_row("Ambient", controls.scene.ambient, controls.saved.ambient, "The light that comes from everywhere.",
              controls.idle.why(Knob::ambient_light, controls.scene, [](const View&) { return true; }));
    bool own = controls.view().lights.has_value();
    if (checkbox("This view has its own lights", own, "Otherwise it shares the scene's with the other views."))
        controls.view().lights = own ? std::optional(controls.scene.lights) : std::nullopt;
}

} // namespace

void draw_light_controls(Controls& controls) {
    if (!section("Light")) return;
    const IdScope id("light");
    std::optional<std::vector<Light>>& own = controls.view().lights;
    std::vector<Light>& lights = own ? *own : controls.scene.lights;
    std::size_t& picked = controls.picked.light;
    const auto keep_in_range = [&] { picked = std::min(picked, std::max<std::size_t>(lights.size(), 1) - 1); };
    keep_in_range();
    light_buttons(lights, picked, own.has_value(),
                  controls.idle.why_for_new_light(controls.scene, controls.picked.view));
    keep_in_range();

    const std::vector<Light> saved =
        own ? controls.saved_view().lights.value_or(controls.saved.lights) : controls.saved.lights;
    const Light start = picked < saved.size() ? saved[picked] : new_light(picked);
    if (!lights.empty()) light_rows(controls, lights[picked], start);
    if (more("Falloff, ambient and more")) further_rows(controls, lights.empty() ? nullptr : &lights[picked], start);
}

} // namespace shadelab
