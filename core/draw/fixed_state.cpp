#include "core/draw/fixed_state.hpp"

#include "core/gl/texture.hpp"

#include <glad/gl.h>
#include <glm/gtc/type_ptr.hpp>

namespace shadelab {
namespace {

void load_matrix(GLenum mode, const glm::mat4& matrix) {
    glMatrixMode(mode);
    glLoadMatrixf(glm::value_ptr(matrix));
}

void set_material(GLenum face, const FixedMaterial& material) {
    glMaterialfv(face, GL_AMBIENT, glm::value_ptr(material.ambient));
    glMaterialfv(face, GL_DIFFUSE, glm::value_ptr(material.diffuse));
    glMaterialfv(face, GL_SPECULAR, glm::value_ptr(material.specular));
    glMaterialfv(face, GL_EMISSION, glm::value_ptr(material.emission));
    glMaterialf(face, GL_SHININESS, material.shininess);
}

void set_light(GLenum name, const FixedLight& light) {
    glLightfv(name, GL_POSITION, glm::value_ptr(light.position));
    glLightfv(name, GL_SPOT_DIRECTION, glm::value_ptr(light.direction));
    glLightfv(name, GL_AMBIENT, glm::value_ptr(light.ambient));
    glLightfv(name, GL_DIFFUSE, glm::value_ptr(light.diffuse));
    glLightfv(name, GL_SPECULAR, glm::value_ptr(light.specular));
    glLightf(name, GL_CONSTANT_ATTENUATION, light.attenuation[0]);
    glLightf(name, GL_LINEAR_ATTENUATION, light.attenuation[1]);
    glLightf(name, GL_QUADRATIC_ATTENUATION, light.attenuation[2]);
    glLightf(name, GL_SPOT_CUTOFF, light.cutoff);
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
    const FixedScene scene = fixed_scene(report, facts);
    for (GLenum i = 0; i < scene.lights.size(); ++i) {
        set_light(GL_LIGHT0 + i, scene.lights[i]);
        if (i < view_.state.lights.size()) glEnable(GL_LIGHT0 + i);
    }
    load_matrix(GL_MODELVIEW, facts.view * facts.model);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, glm::value_ptr(scene.ambient));
    glFogfv(GL_FOG_COLOR, glm::value_ptr(scene.fog_color));
    glFogf(GL_FOG_DENSITY, scene.fog_density);
    glFogf(GL_FOG_START, scene.fog_start);
    glFogf(GL_FOG_END, scene.fog_end);

    if (report.is_fixed_function())
        start_lighting();
    else if (report.writes_back_color)
        glEnable(GL_VERTEX_PROGRAM_TWO_SIDE);
}

FixedState::~FixedState() {
    glPopAttrib();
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
    const auto& sources = view_.shader->report->guesses.coordinate_sources;
    for (std::size_t unit = sources.size(); unit-- > 0;) {
        const int size = sources[unit].empty() ? 0 : mesh.bind_buffer(std::string(sources[unit]));
        if (size == 0) continue;
        glClientActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(unit));
        glEnableClientState(GL_TEXTURE_COORD_ARRAY);
        glTexCoordPointer(size, GL_FLOAT, 0, nullptr);
    }
    glClientActiveTexture(GL_TEXTURE0);

    const Material& material = feed_.facts().material;
    const auto [front, back] = fixed_materials(*view_.shader->report, feed_.facts(), part);
    set_material(GL_FRONT, front);
    set_material(GL_BACK, back);
    const bool has_colors = feed_array("color", GL_COLOR_ARRAY);
    if (has_colors)
        glColorPointer(3, GL_FLOAT, 0, nullptr);
    else
        glColor3fv(glm::value_ptr(fixed_color(*view_.shader->report, feed_.facts())));
    if (!is_fixed_function) return;

    if (has_colors) glEnable(GL_COLOR_MATERIAL);
    glActiveTexture(GL_TEXTURE0);
    glDisable(GL_TEXTURE_2D);
    if (material.diffuse_map.empty()) return;
    gl::bind_texture(view_.textures.at(material.diffuse_map)->handle, 0, material.filter, material.wrap,
                     material.wrap_v);
    glEnable(GL_TEXTURE_2D);
}

} // namespace shadelab
