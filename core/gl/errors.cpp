#include "core/gl/errors.hpp"

#include <fmt/core.h>
#include <glad/gl.h>

#include <array>

namespace shadelab::gl {
namespace {

std::string name_of(GLenum error) {
    switch (error) {
    case GL_INVALID_ENUM: return "GL_INVALID_ENUM";
    case GL_INVALID_VALUE: return "GL_INVALID_VALUE";
    case GL_INVALID_OPERATION: return "GL_INVALID_OPERATION";
    case GL_INVALID_FRAMEBUFFER_OPERATION: return "GL_INVALID_FRAMEBUFFER_OPERATION";
    case GL_OUT_OF_MEMORY: return "the driver is out of memory";
    default: return fmt::format("{:#06x}", error);
    }
}

/// The oldest message in KHR_debug's log, which is left empty. Later ones mostly follow from it.
std::string take_description() {
    std::string first;
    std::array<char, 4096> text{};
    while (GLAD_GL_KHR_debug != 0 &&
           glGetDebugMessageLog(1, text.size(), nullptr, nullptr, nullptr, nullptr, nullptr, text.data()) == 1)
        if (first.empty()) first = text.data();
    return first;
}

} // namespace

void describe_errors() {
    if (GLAD_GL_KHR_debug == 0) return;
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, nullptr, GL_FALSE);
    glDebugMessageControl(GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, GL_DONT_CARE, 0, nullptr, GL_TRUE);
    glEnable(GL_DEBUG_OUTPUT);
}

void throw_if_context_lost() {
    const auto status = glGetGraphicsResetStatus != nullptr ? glGetGraphicsResetStatus : glGetGraphicsResetStatusARB;
    if (status != nullptr && status() != GL_NO_ERROR) throw ContextLost();
}

std::vector<std::string> take_errors() {
    throw_if_context_lost();
    constexpr std::size_t kinds = 8; // A driver holds one flag for each kind of error.
    std::vector<std::string> errors;
    for (GLenum error = 0; errors.size() < kinds && (error = glGetError()) != GL_NO_ERROR;) {
        if (error == GL_CONTEXT_LOST) throw ContextLost();
        const std::string description = take_description();
        errors.push_back("OpenGL error: " + (description.empty() ? name_of(error) : description));
    }
    return errors;
}

} // namespace shadelab::gl
