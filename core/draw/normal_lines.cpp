#include "core/draw/normal_lines.hpp"

#include "core/draw/mesh_draw.hpp"

#include <glad/gl.h>
#include <glm/gtc/matrix_inverse.hpp>

namespace shadelab {
namespace {

constexpr const char* line_vertex_shader = R"(#version 330 core
layout(location = 0) in vec4 clip_position;
void main() { gl_Position = clip_position; })";

constexpr const char* line_fragment_shader = R"(#version 330 core
out vec4 color;
void main() { color = vec4(0.35, 0.8, 1.0, 1.0); })";

/// The ends of one line for each normal, in clip space. A dense mesh shows a sample, since more would hide it.
std::vector<glm::vec4> normal_lines(const Mesh& mesh, const Transforms& transforms) {
    constexpr std::size_t most_lines = 5000;
    const glm::mat3 normal_matrix = glm::inverseTranspose(glm::mat3(transforms.model));
    const glm::mat4 to_clip = transforms.projection * transforms.view;
    std::vector<glm::vec4> ends;
    for (std::size_t i = 0; i < mesh.positions.size(); i += mesh.positions.size() / most_lines + 1) {
        const glm::vec4 foot = transforms.model * glm::vec4(mesh.positions[i], 1);
        const glm::vec3 normal = glm::normalize(normal_matrix * mesh.normals[i]);
        ends.push_back(to_clip * foot);
        ends.push_back(to_clip * (foot + glm::vec4(0.12F * mesh.radius * normal, 0)));
    }
    return ends;
}

} // namespace

void NormalLines::draw(const PreparedView& view, glm::ivec2 size) {
    if (!program_)
        program_ = gl::link_program({{{Stage::vertex, line_vertex_shader}, {Stage::fragment, line_fragment_shader}}});
    const std::vector<glm::vec4> ends = normal_lines(view.mesh->mesh(), transforms_of(view, size));
    const gl::Handle vertex_array(gl::Kind::vertex_array);
    const gl::Handle buffer(gl::Kind::buffer);
    glBindVertexArray(vertex_array.name());
    glBindBuffer(GL_ARRAY_BUFFER, buffer.name());
    glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(ends.size() * sizeof(ends[0])), ends.data(), GL_STREAM_DRAW);
    glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, nullptr);
    glEnableVertexAttribArray(0);
    glUseProgram(program_->handle.name());
    const gl::Enabled depth_test(GL_DEPTH_TEST);
    glDrawArrays(GL_LINES, 0, static_cast<GLsizei>(ends.size()));
}

} // namespace shadelab
