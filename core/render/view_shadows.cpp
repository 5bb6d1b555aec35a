#include "core/draw/light_values.hpp"
#include "core/glsl/edits.hpp"
#include "core/render/surroundings_cache.hpp"
#include "core/render/view_loader.hpp"

// The part of `ViewLoader` that gathers what a view's shadow maps are drawn from.

namespace shadelab {
namespace {

/// A surface that lets more light through than this casts no shadow.
constexpr float shadow_cutoff = 0.5F;

/// Own stages may move the surface, but then hardly further out than this.
constexpr float room_to_move = 1.4F;

/// Whether the user's own stages decide where the surface lies, in a way that can be aimed along a light.
bool has_own_geometry(const PreparedView& view) {
    const ShaderReport& report = *view.shader->report;
    if (!view.shader->program || report.is_fixed_function()) return false;
    const GlslFile& vertex = report.glsl.stages.front().files.front();
    const bool is_plain =
        vertex.id.starts_with(generated_folder) || vertex.text == builtin_shader(builtin_vertex_shader);
    return (!is_plain || report.glsl.stages.size() > 2) &&
           (report.reads_fixed_state || reads_source(view, "projection"));
}

/// Without its fragment shader, a program stays the same while that is edited.
void empty_fragment_shader(GlslProgram& glsl) {
    ShaderText& fragment = glsl.stages.back();
    Edits edits(fragment.tokens);
    edits.replace(0, fragment.tokens.size(), "void main() {}");
    fragment.apply(edits);
}

/// Only what makes holes. Both sides cast shadows.
Material for_shadow(const Material& material) {
    if (material.alpha == Alpha::opaque) return {};
    return {.diffuse_map = material.diffuse_map,
            .filter = material.filter,
            .wrap = material.wrap,
            .wrap_v = material.wrap_v,
            .opacity_map = material.opacity_map,
            .alpha = Alpha::cutout,
            .opacity = material.opacity,
            .alpha_cutoff = material.alpha == Alpha::cutout ? material.alpha_cutoff : shadow_cutoff,
            .opacity_in_red = material.opacity_in_red};
}

Light for_shadow(const Light& light) {
    if (!light.shadow) return {};
    return {.type = light.type, .position = light.position, .direction = light.direction, .shadow = light.shadow};
}

/// A cube map is drawn from a point. From as far off as a directional light, the mesh would fill a few of its texels.
void bring_lights_near(PreparedView& view, const Bounds& bounds) {
    constexpr float radii = 6;
    for (const ShaderInput& input : view.shader->report->inputs) {
        if (!input.type.name.starts_with("samplerCube")) continue;
        const Source source = parse_source(source_of(input, view.state.view)).value_or(Source());
        if (source.name != "light.shadow_map" || source.index >= std::ssize(view.state.lights)) continue;
        Light& light = view.state.lights[source.index];
        if (light.type != LightType::directional || !light.shadow) continue;
        light.type = LightType::point;
        light.falloff = Falloff::none;
        light.position = bounds.centre() - radii * bounds.radius * way_to(light.direction);
    }
}

std::map<std::string, UniformValue> inset_uniforms(const ShadowScene& scene, std::size_t index, const Shadow& shadow) {
    const ShadowLens lens = layered_lens(scene.lights[index], scene.stage, scene.side());
    using Numbers = std::vector<double>;
    return {{"tiles", lens.is_cube ? Numbers{3, 2} : Numbers{1, 1}},
            {"layer", Numbers{static_cast<double>(scene.first_layer(index))}},
            {"share", Numbers{static_cast<double>(shadow.size) / scene.side()}},
            {"bend", Numbers{lens.is_parallel ? 1 : lens.far / lens.near}}};
}

} // namespace

PreparedView ViewLoader::caster_of(const PreparedView& view) {
    PreparedView caster{{.mesh = view.state.mesh,
                         .model_matrix = view.state.model_matrix,
                         .time = view.state.time,
                         .loop_limit = view.state.loop_limit}};
    caster.mesh = view.mesh;
    for (const PartMaterials& part : view.materials)
        caster.materials.push_back({for_shadow(part.front)});
    std::shared_ptr<const Shader> shader;
    if (has_own_geometry(view)) {
        const bool makes_holes = mentions(view.shader->report->glsl.stages.back().tokens, "discard") &&
                                 view.shader->loops_of(Stage::fragment).empty();
        shader =
            shaders_.rewritten(view.shader, {"caster", "vec4(0.0)", makes_holes ? nullptr : empty_fragment_shader});
    }
    if (shader && shader->program) {
        caster.state.view.uniforms = view.state.view.uniforms;
        caster.state.view.bindings = view.state.view.bindings;
    } else {
        shader = lab_shader("depth", caster.state, caster.materials);
    }
    caster.textures = view.textures;
    set_shader(caster, std::move(shader));
    if (reads_source(caster, "eye")) caster.state.camera = view.state.camera;
    if (reads_source(caster, "light")) caster.state.lights = view.state.lights;
    if (has_own_geometry(view) && reads_source(caster, "material.") && !reads_source(caster, "alpha_cutoff"))
        caster.materials = view.materials;
    return caster;
}

void ViewLoader::cast_shadows(PreparedView& view, const FloorPlace* floor, Surroundings& around) {
    const Bounds bounds = surroundings_->bounds(view.mesh_asset, view.state.model_matrix);
    bring_lights_near(view, bounds);
    ShadowScene scene{{caster_of(view)},
                      {bounds.centre(), bounds.radius * (has_own_geometry(view) ? room_to_move : 1)}};
    if (floor != nullptr) {
        scene.stage.floor_corners = floor->corners();
        PreparedView& caster = scene.casters.emplace_back();
        caster.mesh = surroundings_->floor(*floor, 1, view.mesh->mesh().radius);
        caster.materials = {{}};
        set_shader(caster, lab_shader("depth", caster.state, {}));
    }
    for (const Light& light : view.state.lights)
        scene.lights.push_back(for_shadow(light));

    if (const auto shown = static_cast<std::size_t>(view.state.view.show_shadow_map);
        shown > 0 && shown <= scene.lights.size())
        if (const std::optional<Shadow>& shadow = scene.lights[shown - 1].shadow)
            around.inset = {lab_shader("inset", {}, {}),
                            surroundings_->screen_quad(),
                            {},
                            inset_uniforms(scene, shown - 1, *shadow)};
    around.shadows = surroundings_->shadows(std::move(scene));
}

} // namespace shadelab
