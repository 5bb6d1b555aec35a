#include "core/draw/fixed_uniforms.hpp"

#include "core/base/strings.hpp"
#include "core/gl/texture.hpp"
#include "core/glsl/fixed_state.hpp"

#include <glad/gl.h>
#include <glm/gtc/matrix_inverse.hpp>
#include <glm/gtc/type_ptr.hpp>

namespace shadelab {
namespace {

using glm::vec3;
using glm::vec4;

/// "LightSource[2].diffuse", taken apart.
struct Name {
    explicit Name(std::string_view text)
        : variable(text.substr(0, text.find_first_of("[."))), member(text.substr(text.rfind('.') + 1)),
          index(contains(text, "[") ? text[variable.size() + 1] - '0' : 0) {}

    std::string_view variable, member;
    int index;
};

glm::mat4 matrix_named(std::string_view name, const DrawFacts& facts) {
    glm::mat4 matrix(1);
    if (contains(name, "ModelView")) matrix = facts.view * facts.model;
    if (contains(name, "Projection")) matrix = facts.projection * matrix;
    if (contains(name, "Inverse")) matrix = glm::inverse(matrix);
    return contains(name, "Transpose") ? glm::transpose(matrix) : matrix;
}

vec4 color_of(const auto& colors, std::string_view member) {
    return member == "ambient" ? colors.ambient : member == "diffuse" ? colors.diffuse : colors.specular;
}

vec4 light_value(const FixedLight& light, std::string_view member, const glm::mat4& view) {
    const vec4 position = view * light.position;
    const auto unit = [](vec3 vector) { return vector == vec3(0) ? vector : glm::normalize(vector); };
    if (member == "position") return position;
    if (member == "halfVector") return {unit(unit(position) + vec3(0, 0, 1)), 1};
    if (member == "spotDirection") return view * vec4(vec3(light.direction), 0);
    if (member == "spotExponent") return vec4(0);
    if (member == "spotCutoff") return vec4(light.cutoff);
    if (member == "spotCosCutoff") return vec4(std::cos(glm::radians(light.cutoff)));
    if (member == "constantAttenuation") return vec4(light.attenuation[0]);
    if (member == "linearAttenuation") return vec4(light.attenuation[1]);
    if (member == "quadraticAttenuation") return vec4(light.attenuation[2]);
    return color_of(light, member);
}

vec4 fog_value(const FixedScene& scene, std::string_view member) {
    if (member == "color") return scene.fog_color;
    if (member == "density") return vec4(scene.fog_density);
    if (member == "scale") return vec4(1 / (scene.fog_end - scene.fog_start));
    return vec4(member == "start" ? scene.fog_start : scene.fog_end);
}

/// A scalar or a shorter vector is the start of the result.
vec4 value_of(const Name& name, const FixedScene& scene, const FixedMaterial& material, const DrawFacts& facts) {
    const auto& [variable, member, index] = name;
    if (variable == "LightSource") return light_value(scene.lights[index], member, facts.view);
    if (variable == "LightModel") return scene.ambient;
    if (variable == "Fog") return fog_value(scene, member);
    if (variable == "NormalScale") return vec4(1 / glm::length(matrix_named("ModelViewInverseTranspose", facts)[2]));
    if (member == "sceneColor") return {vec3(material.emission + material.ambient * scene.ambient), 1};
    if (member == "emission") return material.emission;
    if (member == "shininess") return vec4(material.shininess);
    if (variable.ends_with("Material")) return color_of(material, member);
    if (variable.ends_with("LightProduct"))
        return {vec3(color_of(material, member) * color_of(scene.lights[index], member)), 1};
    return vec4(0);
}

void set_floats(const gl::Slot& slot, const float* values) {
    gl::set_uniform(slot, std::vector<double>(values, values + slot.type.components()));
}

} // namespace

FixedUniforms::FixedUniforms(const DrawCall& call, const InputFeed& feed)
    : view_(*call.pass.view), program_(call.program), feed_(feed),
      scene_(fixed_scene(*view_.shader->report, feed.facts())) {}

void FixedUniforms::set_side(const PartMaterials& part) const {
    for (const gl::Slot& slot : program_.attributes)
        if (slot.name.starts_with(fixed_state_prefix))
            feed_attribute(slot, std::string_view(slot.name).substr(fixed_state_prefix.size()));

    const DrawFacts& facts = feed_.facts();
    const std::array<FixedMaterial, 2> sides = fixed_materials(*view_.shader->report, facts, part);
    const std::string& map = facts.material.diffuse_map;
    for (const gl::Slot& slot : program_.uniforms) {
        if (!slot.name.starts_with(fixed_state_prefix)) continue;
        const Name name(std::string_view(slot.name).substr(fixed_state_prefix.size()));
        if (name.variable == "NormalMatrix")
            set_floats(slot, glm::value_ptr(glm::inverseTranspose(glm::mat3(facts.view * facts.model))));
        else if (slot.type.columns == 4)
            set_floats(slot, glm::value_ptr(matrix_named(name.variable, facts)));
        else if (name.variable == "Enabled") // For shaders/lab/fixed-function.*.
            set_floats(slot, glm::value_ptr(vec4(facts.state.lights.size(), !view_.mesh->mesh().colors.empty(),
                                                 facts.state.view.interpolation == Interpolation::flat, !map.empty())));
        else if (slot.type.scalar == Scalar::sampler && !map.empty())
            gl::bind_texture(view_.textures.at(map)->handle, 0, facts.material.filter, facts.material.wrap);
        else if (slot.type.scalar != Scalar::sampler)
            set_floats(slot, glm::value_ptr(value_of(name, scene_, sides[name.variable.starts_with("Back")], facts)));
    }
}

void FixedUniforms::feed_attribute(const gl::Slot& slot, std::string_view name) const {
    std::string source;
    if (name == "Vertex") source = "position";
    if (name == "Normal") source = feed_.flips_normals() ? inward_normal : "normal";
    if (name == "Color") source = "color";
    if (name.starts_with("MultiTexCoord"))
        source = view_.shader->report->guesses.coordinate_sources.at(static_cast<std::size_t>(name.back() - '0'));
    if (!view_.mesh->bind_attribute(source, slot.location))
        glVertexAttrib3fv(
            slot.location,
            glm::value_ptr(name == "Color" ? fixed_color(*view_.shader->report, feed_.facts()) : vec3(0)));
}

} // namespace shadelab
