#include "core/gl/handle.hpp"

#include <glad/gl.h>

namespace shadelab::gl {

Handle::Handle(Kind kind, unsigned shader_type) : kind_(kind) {
    switch (kind) {
    case Kind::buffer: glGenBuffers(1, &name_); break;
    case Kind::texture: glGenTextures(1, &name_); break;
    case Kind::renderbuffer: glGenRenderbuffers(1, &name_); break;
    case Kind::framebuffer: glGenFramebuffers(1, &name_); break;
    case Kind::vertex_array: glGenVertexArrays(1, &name_); break;
    case Kind::query: glGenQueries(1, &name_); break;
    case Kind::program: name_ = glCreateProgram(); break;
    case Kind::shader: name_ = glCreateShader(shader_type); break;
    }
}

Handle::~Handle() {
    if (name_ == 0) return;
    switch (kind_) {
    case Kind::buffer: glDeleteBuffers(1, &name_); break;
    case Kind::texture: glDeleteTextures(1, &name_); break;
    case Kind::renderbuffer: glDeleteRenderbuffers(1, &name_); break;
    case Kind::framebuffer: glDeleteFramebuffers(1, &name_); break;
    case Kind::vertex_array: glDeleteVertexArrays(1, &name_); break;
    case Kind::query: glDeleteQueries(1, &name_); break;
    case Kind::program: glDeleteProgram(name_); break;
    case Kind::shader: glDeleteShader(name_); break;
    }
}

Enabled::Enabled(unsigned capability) : capability_(capability) {
    glEnable(capability);
}

Enabled::~Enabled() {
    glDisable(capability_);
}

DepthsKept::DepthsKept() {
    glDepthMask(GL_FALSE);
}

DepthsKept::~DepthsKept() {
    glDepthMask(GL_TRUE);
}

} // namespace shadelab::gl
