#include "core/gl/driver.hpp"

#include <glad/gl.h>

#include <algorithm>

namespace shadelab::gl {
namespace {

int integer(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

std::string text(const GLubyte* characters) {
    return characters == nullptr ? "" : reinterpret_cast<const char*>(characters);
}

} // namespace

Driver query_driver() {
    Driver driver{.description = text(glGetString(GL_RENDERER)) + ", OpenGL " + text(glGetString(GL_VERSION)),
                  .compiler = {100 * integer(GL_MAJOR_VERSION) + 10 * integer(GL_MINOR_VERSION),
                               {},
                               (integer(GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_CORE_PROFILE_BIT) == 0},
                  .max_samples = std::max(integer(GL_MAX_SAMPLES), 1),
                  .max_texture_side = integer(GL_MAX_TEXTURE_SIZE),
                  .max_target_side = std::min(integer(GL_MAX_RENDERBUFFER_SIZE), integer(GL_MAX_TEXTURE_SIZE))};
    for (int i = 0, count = integer(GL_NUM_EXTENSIONS); i < count; ++i)
        driver.compiler.extensions.insert(text(glGetStringi(GL_EXTENSIONS, i)));
    return driver;
}

} // namespace shadelab::gl
