#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace shadelab::gl {

/// The driver was reset: every object of the context is gone, and only a new context can draw again.
struct ContextLost : std::runtime_error {
    ContextLost() : std::runtime_error("the graphics driver was reset, and its OpenGL context is lost") {}
};

/// Asks the current context to put its errors into words, where it can.
void describe_errors();

void throw_if_context_lost();

/// The errors of the current context since the last call. Each starts with "OpenGL error", and the caller shows it.
/// Throws `ContextLost`.
[[nodiscard]] std::vector<std::string> take_errors();

} // namespace shadelab::gl
