#pragma once

#include <utility>

namespace shadelab::gl {

enum class Kind { buffer, texture, renderbuffer, framebuffer, vertex_array, query, program, shader };

/// Owns one OpenGL object. It must end on the thread of the context that made it.
class Handle {
public:
    Handle() = default;
    /// `shader_type` is for `Kind::shader` alone.
    explicit Handle(Kind kind, unsigned shader_type = 0);
    Handle(Handle&& other) noexcept : kind_(other.kind_), name_(std::exchange(other.name_, 0)) {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(kind_, other.kind_);
        std::swap(name_, other.name_);
        return *this;
    }
    ~Handle();

    [[nodiscard]] unsigned name() const { return name_; }
    explicit operator bool() const { return name_ != 0; }

private:
    Kind kind_ = Kind::buffer;
    unsigned name_ = 0;
};

/// Turns a capability on for as long as it lives.
class Enabled {
public:
    explicit Enabled(unsigned capability);
    ~Enabled();
    Enabled(const Enabled&) = delete;
    Enabled& operator=(const Enabled&) = delete;

private:
    unsigned capability_;
};

/// Depths are tested and not written for as long as it lives.
class DepthsKept {
public:
    DepthsKept();
    ~DepthsKept();
    DepthsKept(const DepthsKept&) = delete;
    DepthsKept& operator=(const DepthsKept&) = delete;
};

} // namespace shadelab::gl
