#include "tests/render/strict_driver.hpp"

#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <glad/gl.h>

#include <set>
#include <utility>

namespace shadelab::test {
namespace {

// OpenGL's functions carry no pointer of the caller's.
PFNGLCOMPILESHADERPROC real_compile = nullptr;
std::set<std::pair<std::string, std::string>> accepted; // The extension that tells the stage, and the text.

void compile_and_note(GLuint shader) {
    real_compile(shader);
    const auto number = [&](GLenum name) {
        GLint value = 0;
        glGetShaderiv(shader, name, &value);
        return value;
    };
    if (number(GL_COMPILE_STATUS) != GL_TRUE) return;
    std::string text(number(GL_SHADER_SOURCE_LENGTH), '\0');
    glGetShaderSource(shader, static_cast<GLsizei>(text.size()), nullptr, text.data());
    text.pop_back();
    const GLint type = number(GL_SHADER_TYPE);
    accepted.emplace(type == GL_VERTEX_SHADER            ? ".vert"
                     : type == GL_FRAGMENT_SHADER        ? ".frag"
                     : type == GL_TESS_CONTROL_SHADER    ? ".tesc"
                     : type == GL_TESS_EVALUATION_SHADER ? ".tese"
                                                         : ".geom",
                     text);
}

} // namespace

StrictDriver::StrictDriver() {
    real_compile = std::exchange(glad_glCompileShader, compile_and_note);
}

StrictDriver::~StrictDriver() {
    glad_glCompileShader = real_compile;
}

std::string StrictDriver::objections() {
    if (accepted.empty()) return {};
    const TempDir folder;
    std::vector<std::string> command{"glslangValidator"};
    for (const auto& [extension, text] : std::exchange(accepted, {}))
        command.push_back(folder.write(std::to_string(command.size()) + extension, text));
    const Finished result = run(command);
    return result.status == 0 ? ""
                              : "glslangValidator ended with " + std::to_string(result.status) + ":\n" + result.out;
}

} // namespace shadelab::test
