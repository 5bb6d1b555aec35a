#include "core/inspect/probe.hpp"

#include "core/draw/mesh_draw.hpp"
#include "core/draw/surroundings.hpp"
#include "core/glsl/variables.hpp"
#include "core/inspect/inspector.hpp"

#include <fmt/core.h>
#include <glm/gtc/color_space.hpp>
#include <glm/matrix.hpp>

namespace shadelab {
namespace {

/// One pixel of a picture, to be drawn in many ways.
struct Spot {
    Inspector& inspector;
    const DrawOptions& options;
    glm::ivec2 pixel;
    Progress& progress;

    [[nodiscard]] std::optional<glm::vec4> draw(const PreparedView& view, LabUniforms uniforms = {}) const {
        return inspector.draw_pixel(view, options, pixel, progress, std::move(uniforms));
    }
};

glm::vec3 unit(glm::vec3 vector) {
    return glm::length(vector) > 0 ? glm::normalize(vector) : vector;
}

/// Where a fragment is, and which way its triangle faces.
struct Facet {
    glm::vec3 position{0}, normal{0};
};

/// From the fragment's depth, which holds for any vertex shader.
std::optional<Facet> find_facet(const Spot& spot, const PreparedView& view) {
    const Rewrite depth{"depth", "vec4(gl_FragCoord.zw, dFdx(gl_FragCoord.w), dFdy(gl_FragCoord.w))"};
    const std::optional<glm::vec4> drawn = spot.draw(spot.inspector.rewritten(view, depth));
    if (!drawn) return std::nullopt;

    const Transforms transforms = transforms_of(view, spot.options.size);
    const glm::dmat4 projection(transforms.projection);
    const glm::dmat4 to_world = glm::inverse(projection * glm::dmat4(transforms.view));
    const auto point = [&](glm::dvec2 step) {
        const glm::dvec2 centre = glm::dvec2(spot.pixel) + 0.5 + step;
        const glm::dvec2 across = (2.0 * centre / glm::dvec2(spot.options.size) - 1.0) * glm::dvec2(1, -1);
        // In perspective, 1 / w has far more digits than z has.
        const double inverse_w = drawn->y + step.x * drawn->z - step.y * drawn->w;
        const double z = projection[2][3] != 0 ? projection[3][2] * inverse_w - projection[2][2] : 2.0 * drawn->x - 1;
        const glm::dvec4 world = to_world * glm::dvec4(across, z, 1);
        return glm::dvec3(world) / world.w;
    };
    const glm::dvec3 position = point({0, 0});
    return Facet{position, glm::normalize(glm::cross(point({0, 1}) - position, point({1, 0}) - position))};
}

/// The fragment shader's own `N`, if it has one.
std::optional<glm::vec3> shading_normal(const Spot& spot, const PreparedView& view) {
    if (std::ranges::count(pickable_variables(view.shader->report->glsl), "N", &Variable::name) == 0) {
        PreparedView written = view; // The toggle may have moved N to the vertices.
        written.shader = view.shader->original;
        return written.shader ? shading_normal(spot, written) : std::nullopt;
    }
    const Rewrite normal{"normal", captured_value, [](GlslProgram& glsl) { capture_variable(glsl, {"N"}); }};
    const glm::vec3 value(spot.draw(spot.inspector.rewritten(view, normal)).value_or(glm::vec4(0)));
    return value == glm::vec3(0) ? std::nullopt : std::optional(unit(value));
}

void set_vectors(const ViewState& state, Probe& probe) {
    probe.to_eye = unit(state.camera.position - probe.position);
    for (const Light& light : state.lights) {
        const glm::vec3 to_light =
            unit(light.type == LightType::directional ? -light.direction : light.position - probe.position);
        probe.lights.push_back({to_light, glm::reflect(-to_light, probe.normal), unit(to_light + probe.to_eye)});
    }
}

/// Lets `lab_keep` drop either of the model's terms. A dark light would not do, since 0 times NaN is NaN.
void add_term_switches(GlslProgram& glsl) {
    for (ShaderText& stage : glsl.stages) {
        const Declaration* model = stage.tree->find_function("reflection");
        if (model == nullptr || model->type != "Terms") continue;
        Edits edits(stage.tokens);
        edits.replace(model->name_at, "lab_reflection");
        edits.after(model->value->end - 1, R"(
            uniform vec4 lab_keep;
            Terms reflection(Surface s, vec3 L, vec3 V) {
                Terms both = lab_reflection(s, L, V);
                return Terms(lab_keep.x > 0.0 ? both.diffuse : vec3(0.0), lab_keep.y > 0.0 ? both.specular : vec3(0.0));
            })");
        stage.apply(edits);
    }
}

/// Light adds up, so a term is what the pixel gains when its source alone is switched on. That holds for every model,
/// map and interpolation.
void measure_terms(const Spot& spot, const PreparedView& view, Probe& probe) {
    PreparedView trial = spot.inspector.rewritten(view, {"terms", "vec4(lab_color.rgb, 1.0)", add_term_switches});
    const bool encoded = view.state.srgb && view.shader->report->glsl.consults("LAB_SRGB");
    const auto color = [&](glm::vec2 keep) {
        const glm::vec3 drawn(spot.draw(trial, {{"lab_keep", {keep, 0, 0}}}).value_or(glm::vec4(0)));
        return encoded ? glm::convertSRGBToLinear(drawn) : drawn;
    };
    trial.state.ambient = {};
    trial.state.exposure = 0;
    trial.state.tone_map = ToneMap::none;
    if (trial.state.environment) trial.state.environment->power = 0;
    for (Light& light : trial.state.lights)
        light.power = 0;
    probe.emission = color({0, 0});

    for (std::size_t i = 0; i < probe.lights.size(); ++i) {
        trial.state.lights[i].power = view.state.lights[i].power;
        probe.lights[i].diffuse = color({1, 0}) - probe.emission;
        probe.lights[i].specular = color({0, 1}) - probe.emission;
        trial.state.lights[i].power = 0;
    }
    trial.state.ambient = view.state.ambient;
    probe.ambient = color({0, 0}) - probe.emission;
    if (!view.state.environment) return;

    // The fast way takes its highlight from a table, so `lab_keep` cannot part the terms.
    trial.state.ambient = {};
    trial.state.environment = view.state.environment;
    const auto without = [&](const char* power) {
        trial.state.view.uniforms = view.state.view.uniforms;
        trial.state.view.uniforms[power] = std::vector{0.0};
        return color({1, 1}) - probe.emission;
    };
    probe.environment = {without("u_panorama.specularPower"), without("u_panorama.diffusePower")};
}

Probe probe_surface(const Spot& spot, const PreparedView& view) {
    const auto& [inspector, options, pixel, progress] = spot;
    const PreparedView plain = unclamped(inspector, view);
    const bool has_shaders = !view.shader->report->glsl.stages.empty();
    const std::optional<Facet> facet = find_facet(spot, has_shaders ? view : inspector.with_builtin_shaders(view));
    if (!facet) return {.color = view.state.background};

    const glm::vec4 color = inspector.draw(plain, options, {pixel, {1, 1}}, progress).pixels[0];
    Probe probe{.hit = true, .color = color, .position = facet->position};
    const bool own_terms = calls_lab_function(view.shader->report->glsl, "illuminate");
    std::optional<glm::vec3> normal = own_terms ? shading_normal(spot, view) : std::nullopt;
    std::optional<PreparedView> stock;
    if (!normal) {
        // The built-in shaders speak for this pixel only if the user's vertex shader left the surface where it was.
        stock = inspector.with_builtin_shaders(view);
        const std::optional<Facet> same = find_facet(spot, *stock);
        const float tolerance = 1e-3F * glm::distance(view.state.camera.position, probe.position);
        if (same && glm::distance(same->position, probe.position) <= tolerance)
            normal = shading_normal(spot, *stock);
        else
            stock.reset();
    }
    probe.normal = normal.value_or(facet->normal);
    set_vectors(view.state, probe);
    probe.terms = own_terms ? ProbedTerms::shader : stock ? ProbedTerms::builtin : ProbedTerms::unknown;
    if (own_terms || stock) measure_terms(spot, own_terms ? view : *stock, probe);
    return probe;
}

} // namespace

Probe probe_pixel(Inspector& inspector, const PreparedView& view, const DrawOptions& options, glm::ivec2 pixel,
                  Progress& progress) {
    const Spot spot{inspector, options, pixel, progress};
    Probe probe = probe_surface(spot, view);
    if (!view.surroundings) return probe;
    const Surroundings& around = *view.surroundings;
    if (around.floor) {
        Probe floor = probe_surface(spot, view_of(*around.floor, view));
        const auto depth = [&](const Probe& of) { return glm::distance(view.state.camera.position, of.position); };
        floor.is_floor = floor.hit;
        if (floor.hit && (!probe.hit || depth(floor) < depth(probe))) return floor;
    }
    if (!probe.hit && around.sky) probe.color = spot.draw(view_of(*around.sky, view)).value_or(glm::vec4(0));
    return probe;
}

} // namespace shadelab
