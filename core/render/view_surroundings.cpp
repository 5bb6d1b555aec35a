#include "core/mesh/shapes.hpp"
#include "core/render/lab_macros.hpp"
#include "core/render/surroundings_cache.hpp"
#include "core/render/view_loader.hpp"

#include <fmt/core.h>

// The part of `ViewLoader` that puts an environment and a floor round a view's mesh.

namespace shadelab {
namespace {

constexpr const char* fade_texture = "the floor's fade";

bool fills_screen(const PreparedView& view) {
    return view.state.mesh.file.empty() && view.state.mesh.shape == screen_quad_shape;
}

bool has_lab_lighting(const PreparedView& view) {
    return std::ranges::any_of(view.shader->report->glsl.stages, includes_lab_lighting);
}

/// Shaders that look up shadows by themselves, or work with passes, are meant for the floor too.
bool draws_own_floor(const PreparedView& view) {
    return reads_source(view, ".shadow_map") || reads_source(view, "pass.") ||
           (view.shader->report->glsl.is_pass && (!has_lab_lighting(view) || view.shader->outputs > 1));
}

/// Grey and matte, unless it says otherwise.
MaterialSettings floor_settings(const Floor& floor) {
    const MaterialSettings& own = floor.material;
    MaterialSettings plain{.two_sided = false};
    if (own.diffuse_map.value_or("").empty()) plain.diffuse = glm::vec3(0.5F);
    if (!own.shininess && !own.roughness && !own.metallic) plain.specular = glm::vec3(0);
    return overlay(plain, own);
}

/// A copy of lighting.glsl or maps.glsl from before these features would drop them without a word.
void warn_of_old_copies(PreparedView& view) {
    const GlslProgram& glsl = view.shader->report->glsl;
    if (!view.shader->program || !has_lab_lighting(view)) return;
    const Defines macros = lab_macros(view.state, view.materials);
    const auto check = [&](const char* macro, const char* function, const char* what, const char* file) {
        if (macros.contains(macro) && macros.at(macro) != "0" && !glsl.mentions(function))
            view.problems.push_back(warning("", fmt::format("the mesh gets no {}, since this copy of {} has no {}(); "
                                                            "revert it to the built-in one",
                                                            what, file, function)));
    };
    check(environment_macro, "fromEnvironment", "light from the environment", "lighting.glsl");
    check(shadows_macro, "unshadowed", "shadows", "lighting.glsl");
    if (glsl.mentions("toDisplay")) check(tone_macro, "exposedLight", "exposure or tone map", "maps.glsl");
}

} // namespace

void ViewLoader::surround(PreparedView& view, const ShaderStore& store) {
    const ViewState& state = view.state;
    warn_of_old_copies(view);
    const bool has_stage = view.mesh && !fills_screen(view);
    const bool has_shadows =
        has_stage && std::ranges::any_of(state.lights, [](const Light& light) { return light.shadow.has_value(); });
    if (!state.environment && !has_shadows && !(has_stage && state.floor)) return;
    for (const char* image : {"white", "black", "flat-normal"}) // What the props' samplers fall back on.
        load_texture(view, image);

    Surroundings around;
    if (state.environment) load_environment(view, *state.environment, around);
    if (around.environment && has_stage && state.environment->visible && view.shader->outputs == 1)
        around.sky = {lab_shader("sky", state, {}), surroundings_->screen_quad()};
    std::optional<FloorPlace> place;
    if (has_stage && state.floor) {
        place = place_floor(view, *state.floor);
        around.floor = make_floor(view, *state.floor, *place, store);
    }
    if (has_shadows) cast_shadows(view, place ? &*place : nullptr, around);

    const bool floor_reads_table =
        around.floor && around.floor->shader && around.floor->shader->report->glsl.mentions("u_modelTable");
    if (around.environment && (floor_reads_table || reads_source(view, "model_table")))
        around.model_table = make_table(view, store);
    view.surroundings = std::make_shared<const Surroundings>(std::move(around));
}

std::shared_ptr<const Shader> ViewLoader::lab_shader(const std::string& name, const ViewState& state,
                                                     std::span<const PartMaterials> materials) {
    return lab_shaders_.get({.vertex = "lab/" + name + ".vert",
                             .fragment = "lab/" + name + ".frag",
                             .defines = lab_macros(state, materials)},
                            {}, false);
}

void ViewLoader::load_environment(PreparedView& view, const Environment& environment, Surroundings& around) {
    const std::vector<std::string>& names = environment.map.images;
    if (names.size() > 1 || std::ranges::count(builtin_environments, names.front()) == 0)
        for (const std::string& name : names) {
            const ImageAsset& image = *around.images.emplace_back(assets_.image(name));
            merge(view.problems, image.problems);
            if (!image.content) continue;
            const glm::ivec2 size = std::visit([](const auto& raster) { return raster.size; }, *image.content);
            const int wide = names.size() > 1 ? 1 : 2;
            if (std::abs(size.x - wide * size.y) > size.x / 8)
                view.problems.push_back(warning(
                    name, fmt::format("it is {}x{}, but {}; it is stretched to fit", size.x, size.y,
                                      wide == 1 ? "a cube's face is square" : "a panorama is twice as wide as high")));
        }
    around.environment = surroundings_->environment(names.front(), around.images, view.state.srgb);
}

std::shared_ptr<ModelTable> ViewLoader::make_table(PreparedView& view, const ShaderStore& store) {
    // Only what the model reads may count, or each move of the camera would draw the table again.
    PreparedView table{{.view = {.model = view.state.view.model},
                        .mesh = {.shape = std::string(screen_quad_shape)},
                        .time = view.state.time,
                        .loop_limit = view.state.loop_limit}};
    const ShaderChoice choice{.vertex = "lab/table.vert",
                              .fragment = "lab/table.frag",
                              .defines = lab_macros(table.state, view.materials),
                              .is_pass = true};
    std::shared_ptr<const Shader> shader = shaders_.get(choice, store, view.state.loop_limit > 0);
    if (!shader->program) {
        if (view.shader->program) merge(view.problems, shader->report->problems);
        return nullptr;
    }
    const View& own = view.state.view;
    for (const ShaderInput& input : shader->report->inputs) {
        if (const auto value = own.uniforms.find(input.name); value != own.uniforms.end())
            table.state.view.uniforms.insert(*value);
        if (const auto source = own.bindings.find(input.name); source != own.bindings.end() && !input.is_attribute)
            table.state.view.bindings.insert(*source);
    }
    table.mesh = surroundings_->screen_quad();
    set_shader(table, std::move(shader));
    table.materials = {{}};
    if (reads_source(table, "material.") && !view.materials.empty()) {
        table.materials[0].front = view.materials[0].front;
        table.textures.insert(view.textures.begin(), view.textures.end());
    }
    return surroundings_->table(std::move(table));
}

FloorPlace ViewLoader::place_floor(const PreparedView& view, const Floor& floor) {
    if (!floor.fit) return {{0, floor.y, 0}, floor.size};
    const Bounds bounds = surroundings_->bounds(view.mesh_asset, model_matrix(view.state.mesh, {}));
    const float gap = 0.004F * bounds.radius; // Or a flat mesh and the floor would flicker through each other.
    return {{bounds.centre().x, bounds.min.y - gap, bounds.centre().z}, floor.size * bounds.radius};
}

Prop ViewLoader::make_floor(PreparedView& view, const Floor& floor, const FloorPlace& place, const ShaderStore& store) {
    constexpr int cells_for_own_shaders = 32; // They may light the vertices.
    const MaterialSettings settings = floor_settings(floor);
    const auto material_for = [&](const Shader& shader) {
        Material material = with_defaults(settings, false, takes_metallic_roughness(shader));
        load_maps(view, material, true);
        return material;
    };
    const float radius = view.mesh->mesh().radius;
    if (draws_own_floor(view))
        return {nullptr, surroundings_->floor(place, cells_for_own_shaders, radius), material_for(*view.shader)};

    const auto faded = [&](Material material) {
        if (!floor.fade) return material;
        material.alpha = Alpha::blend;
        material.opacity_map = fade_texture;
        material.opacity_in_red = false;
        view.textures[fade_texture] = surroundings_->fade();
        return material;
    };
    const Material material = faded(with_defaults(settings));
    ViewState state = view.state;
    state.view.interpolation = Interpolation::phong;
    if (state.environment) state.environment->exact = false;
    const auto macros = [&] { return lab_macros(state, std::array{PartMaterials{material}}); };
    std::shared_ptr<const Shader> shader;
    if (material.is_metallic_roughness || material.specular != glm::vec3(0))
        shader = shaders_.get({.defines = macros()}, store, state.loop_limit > 0);
    if (!shader || !shader->program) { // A matte floor does not change with the user's text, and costs no compile then.
        state.view.model = "lambert";
        Defines defines = macros();
        if (state.environment) defines[environment_macro] = R"("lab/matte.glsl")";
        shader = lab_shaders_.get({.defines = defines}, {}, false);
    }
    return {shader, surroundings_->floor(place, 1, radius), faded(material_for(*shader)), view.state.view.uniforms};
}

} // namespace shadelab
