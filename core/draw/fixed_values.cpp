#include "core/draw/fixed_values.hpp"

#include "core/draw/light_values.hpp"

#include <glm/gtc/type_ptr.hpp>

namespace shadelab {
namespace {

glm::vec4 vec4_of(const Source& source, const DrawFacts& facts) {
    return glm::make_vec4(source_numbers(source, type_named("vec4"), facts).data());
}

/// The scene's, a light's own, or a product with one.
bool reads_ambient_light(const ShaderReport& report) {
    return report.reads_light_model || std::ranges::any_of(report.glsl.stages, [](const ShaderText& stage) {
               return std::ranges::any_of(stage.tree->nodes, [](const Node& node) {
                   return node.kind == Node::Kind::member && node.text == "ambient" &&
                          !root_of(node).text.ends_with("Material");
               });
           });
}

bool is_light_position(const Node& node) {
    return node.text == "position" && root_of(node).text == "gl_LightSource";
}

/// Whether the vector goes only into normalize(), dot() or reflect(), straight or through a variable or a varying.
bool is_used_as_direction(const GlslProgram& glsl, const Node& vector, bool may_be_named) {
    const Node* whole = &vector;
    const auto keeps_direction = [](const Node& step) {
        const bool turns = step.text == "*" && std::ranges::count(step.children, "mat3", &Node::type) == 1;
        return turns || is_one_of(step.text, {"xyz", "vec3"}) || step.kind == Node::Kind::unary;
    };
    while (whole->parent != nullptr && keeps_direction(*whole->parent))
        whole = whole->parent;
    const Node* use = whole->parent;
    if (use == nullptr) return false;
    const bool is_assigned = use->text == "=" && use->kind == Node::Kind::assignment;
    if (is_assigned && use->children[0] == whole) return true; // No use at all.
    if (use->kind != Node::Kind::variable && !is_assigned) return is_one_of(use->text, {"normalize", "dot", "reflect"});
    const Declaration* copy = is_assigned ? (*use)[0].declared : use->declared;
    if (!may_be_named || copy == nullptr || (is_assigned && (*use)[0].kind != Node::Kind::name)) return false;
    const auto is_copy = [&](const Node& read) {
        return read.kind == Node::Kind::name && read.declared != nullptr &&
               (read.declared == copy || (copy->is_global && read.declared->is_global && read.text == copy->name));
    };
    return std::ranges::all_of(glsl.stages, [&](const ShaderText& stage) {
        return std::ranges::all_of(stage.tree->nodes, [&](const Node& read) {
            return !is_copy(read) || is_used_as_direction(glsl, read, false);
        });
    });
}

} // namespace

bool takes_position_as_direction(const GlslProgram& glsl) {
    bool is_used = false;
    for (const ShaderText& stage : glsl.stages)
        for (const Node& node : stage.tree->nodes) {
            if (!is_light_position(node)) continue;
            if (!is_used_as_direction(glsl, node, true)) return false;
            is_used = true;
        }
    return is_used;
}

bool takes_position_as_point(const GlslProgram& glsl) {
    const auto is_its_w = [](const Node& node) {
        if (node.kind != Node::Kind::member || node.text != "w") return false;
        const Declaration* copy = node[0].declared;
        return node[0].text == "position" ||
               (copy != nullptr && copy->value != nullptr && is_light_position(*copy->value));
    };
    const auto has = [&](const auto& test) {
        return std::ranges::any_of(
            glsl.stages, [&](const ShaderText& stage) { return std::ranges::any_of(stage.tree->nodes, test); });
    };
    return has(is_light_position) && !has(is_its_w);
}

FixedScene fixed_scene(const ShaderReport& report, const DrawFacts& facts) {
    const float eye_distance = glm::length(facts.state.camera.position);
    FixedScene scene{.ambient = vec4_of({"ambient"}, facts),
                     .fog_color = glm::vec4(facts.state.background, 1),
                     .fog_start = eye_distance - facts.mesh_radius,
                     .fog_end = eye_distance + 4 * facts.mesh_radius};
    // A shader that knows only a light's own ambient colour finds the scene's there.
    const bool reads_scene_ambient = report.is_fixed_function() || report.reads_light_model;
    const std::string_view place = report.as_written().has_light_directions ? "light.to_light" : "light.position";
    const std::vector<Light>& lights = facts.state.lights;
    DrawFacts of_lights = facts;
    if (report.as_written().ignores_light_w && !facts.sun_radii) of_lights.sun_radii = distant_light_radii;
    for (int i = 0; i < std::ssize(scene.lights); ++i) {
        const auto value = [&](std::string_view name) { return vec4_of({.name = name, .index = i}, of_lights); };
        scene.lights[i] = {value(place),
                           value("light.direction"),
                           reads_scene_ambient ? glm::vec4(0, 0, 0, 1) : value("light.ambient"),
                           value("light.color*brightness"),
                           value("light.specular*brightness"),
                           value("light.attenuation")};
        // The old spot has a hard edge, which goes where the soft one is at half strength.
        if (i < std::ssize(lights) && lights[i].type == LightType::spot)
            scene.lights[i].cutoff = std::min((lights[i].inner + lights[i].outer) / 2, 90.0F);
    }
    return scene;
}

std::array<FixedMaterial, 2> fixed_materials(const ShaderReport& report, const DrawFacts& facts,
                                             const PartMaterials& part) {
    // A shader that adds the material's ambient colour as it is would be washed out, so it gets the product.
    const glm::vec3 ambient_light =
        report.is_fixed_function() || reads_ambient_light(report) ? glm::vec3(1) : facts.state.ambient;
    const auto fixed = [&](const Material& material) {
        return FixedMaterial{{material.emission, 1},
                             {material.ambient * ambient_light, 1},
                             {material.diffuse, 1},
                             {material.specular, 1},
                             std::clamp(material.shininess, 0.0F, max_fixed_shininess)};
    };
    return {fixed(facts.material), fixed(part.back ? with_terms(*part.back, facts.state.view.terms) : facts.material)};
}

glm::vec3 fixed_color(const ShaderReport& report, const DrawFacts& facts) {
    return report.as_written().guesses.tints_fixed_diffuse ? glm::vec3(1) : facts.material.diffuse;
}

} // namespace shadelab
