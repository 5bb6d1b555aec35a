#pragma once

#include "core/glsl/tokens.hpp"

#include <span>

// Lines that are not GLSL, and that a host program deals with before the driver sees them.

namespace shadelab {

/// Whether the line only marks a place for the host's own text: `@{Defines}`, `__DEFINES__` or `#define COUNT %d`.
[[nodiscard]] bool is_placeholder(std::span<const Token> line);

/// Leaves only the name of each `%COUNT%`, `${COUNT}`, `{{COUNT}}` or `@COUNT@` that stands where a count would.
[[nodiscard]] Tokens without_marks(std::span<const Token> line);

/// The tokens from the word on, if the line is `include "file"`, `%include file` or the like. Else none.
[[nodiscard]] std::span<const Token> as_include(std::span<const Token> line);

} // namespace shadelab
