#include "core/draw/fixed_state.hpp"

#include "core/gl/texture.hpp"

#include <glad/gl.h>
#include <glm/gtc/type_ptr.hpp>

namespace shadelab {
namespace {

glm::vec4 vec4_of(const Source& source, const DrawFacts& facts) {
    return glm::make_vec4(source_numbers(source, type_named("vec4"), facts).data());
}

void load_matrix(GLenum mode, const glm::mat4& matrix) {
    glMatrixMode(mode);
    glLoadMatrixf(glm::value_ptr(matrix));
}

void set_material(GLenum face, const Material& material, glm::vec3 ambient_light) {
    const auto set = [&](GLenum name, glm::vec3 color) {
        glMaterialfv(face, name, glm::value_ptr(glm::vec4(color, 1)));
    };
    set(GL_AMBIENT, material.ambient * ambient_light);
    set(GL_DIFFUSE, material.diffuse);
    set(GL_SPECULAR, material.specular);
    set(GL_EMISSION, material.emission);
    glMaterialf(face, GL_SHININESS, std::clamp(material.shininess, 0.0F, max_fixed_shininess));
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

/// Whether each use of a light's position goes straight into normalize(), as that of a directional light would.
bool takes_position_as_direction(const ShaderReport& report) {
    bool is_used = false;
    for (const ShaderText& stage : report.glsl.stages)
        for (const Node& node : stage.tree->nodes) {
            if (node.text != "position" || root_of(node).text != "gl_LightSource") continue;
            const Node* use = node.parent;
            while (use != nullptr && is_one_of(use->text, {"xyz", "vec3"}))
                use = use->parent;
            if (use == nullptr || use->text != "normalize") return false;
            is_used = true;
        }
    return is_used;
}

} // namespace

FixedState::FixedState(const Pass& pass, const InputFeed& feed) : view_(*pass.view), feed_(feed) {
    if (const auto paint = pass.lab_uniforms.find(paint_uniform); paint != pass.lab_uniforms.end())
        paint_ = paint->second;
    glPushAttrib(GL_ENABLE_BIT | GL_LIGHTING_BIT | GL_COLOR_BUFFER_BIT | GL_CURRENT_BIT);
    const DrawFacts& facts = feed.facts();
    const ShaderReport& report = *view_.shader->report;
    load_matrix(GL_PROJECTION, facts.projection);
    load_matrix(GL_MODELVIEW, facts.view); // The driver takes the lights into eye space by it.
    // A shader that knows only a light's own ambient colour finds the scene's there.
    const bool reads_scene_ambient = report.is_fixed_function() || report.reads_light_model;
    for (int index = 0; index < static_cast<int>(max_lights); ++index)
        set_light(index, !reads_scene_ambient);
    load_matrix(GL_MODELVIEW, facts.view * facts.model);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, glm::value_ptr(vec4_of({"ambient"}, facts)));

    const float eye_distance = glm::length(facts.state.camera.position);
    glFogfv(GL_FOG_COLOR, glm::value_ptr(glm::vec4(facts.state.background, 1)));
    glFogf(GL_FOG_DENSITY, 0.05F);
    glFogf(GL_FOG_START, eye_distance - facts.mesh_radius);
    glFogf(GL_FOG_END, eye_distance + 4 * facts.mesh_radius);

    if (report.is_fixed_function())
        start_lighting();
    else if (report.writes_back_color)
        glEnable(GL_VERTEX_PROGRAM_TWO_SIDE);
}

FixedState::~FixedState() {
    glPopAttrib();
}

void FixedState::set_light(int index, bool carries_ambient) const {
    const auto value = [&](std::string_view name) { return vec4_of({.name = name, .index = index}, feed_.facts()); };
    const GLenum light = GL_LIGHT0 + index;
    const std::vector<Light>& lights = view_.state.lights;
    const bool exists = index < std::ssize(lights);
    glLightfv(light, GL_POSITION,
              glm::value_ptr(
                  value(takes_position_as_direction(*view_.shader->report) ? "light.to_light" : "light.position")));
    glLightfv(light, GL_SPOT_DIRECTION, glm::value_ptr(value("light.direction")));
    glLightfv(light, GL_AMBIENT, glm::value_ptr(carries_ambient ? value("light.ambient") : glm::vec4(0, 0, 0, 1)));
    glLightfv(light, GL_DIFFUSE, glm::value_ptr(value("light.color*brightness")));
    glLightfv(light, GL_SPECULAR, glm::value_ptr(value("light.specular*brightness")));
    const glm::vec4 attenuation = value("light.attenuation");
    glLightf(light, GL_CONSTANT_ATTENUATION, attenuation[0]);
    glLightf(light, GL_LINEAR_ATTENUATION, attenuation[1]);
    glLightf(light, GL_QUADRATIC_ATTENUATION, attenuation[2]);
    // The old spot has a hard edge, which goes where the soft one is at half strength.
    const bool spot = exists && lights[index].type == LightType::spot;
    glLightf(light, GL_SPOT_CUTOFF, spot ? std::min((lights[index].inner + lights[index].outer) / 2, 90.0F) : 180);
    if (exists) glEnable(light);
}

void FixedState::start_lighting() const {
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE); // A map's alpha must not reach the picture.
    if (paint_) return glColor4fv(glm::value_ptr(*paint_));
    glEnable(GL_LIGHTING);
    glEnable(GL_NORMALIZE);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR); // So that a map leaves highlights white.
    glShadeModel(view_.state.view.interpolation == Interpolation::flat ? GL_FLAT : GL_SMOOTH);
}

void FixedState::set_side(const PartMaterials& part) {
    GpuMesh& mesh = *view_.mesh;
    const bool is_fixed_function = view_.shader->report->is_fixed_function();
    const auto feed_array = [&](const std::string& source, GLenum array) {
        const bool exists = mesh.bind_buffer(source) > 0;
        if (exists) glEnableClientState(array);
        return exists;
    };
    if (feed_array("position", GL_VERTEX_ARRAY)) glVertexPointer(3, GL_FLOAT, 0, nullptr);
    if (is_fixed_function && paint_) return;
    if (feed_array(feed_.flips_normals() ? inward_normal : "normal", GL_NORMAL_ARRAY))
        glNormalPointer(GL_FLOAT, 0, nullptr);
    for (const GLenum unit : {GL_TEXTURE1, GL_TEXTURE0}) {
        glClientActiveTexture(unit);
        if (feed_array("uv", GL_TEXTURE_COORD_ARRAY)) glTexCoordPointer(2, GL_FLOAT, 0, nullptr);
    }

    const Material& material = feed_.facts().material;
    // A shader that adds the material's ambient colour as it is would be washed out, so it gets the product.
    const glm::vec3 ambient_light =
        is_fixed_function || reads_ambient_light(*view_.shader->report) ? glm::vec3(1) : view_.state.ambient;
    set_material(GL_FRONT, material, ambient_light);
    set_material(GL_BACK, part.back ? with_terms(*part.back, view_.state.view.terms) : material, ambient_light);
    const bool has_colors = feed_array("color", GL_COLOR_ARRAY);
    if (has_colors)
        glColorPointer(3, GL_FLOAT, 0, nullptr);
    else
        glColor3fv(glm::value_ptr(material.diffuse));
    if (!is_fixed_function) return;

    if (has_colors) glEnable(GL_COLOR_MATERIAL);
    glActiveTexture(GL_TEXTURE0);
    glDisable(GL_TEXTURE_2D);
    if (material.diffuse_map.empty()) return;
    gl::bind_texture(view_.textures.at(material.diffuse_map)->handle, 0, material.filter, material.wrap);
    glEnable(GL_TEXTURE_2D);
}

} // namespace shadelab
