#pragma once

#include "core/files/shader_store.hpp"
#include "core/glsl/macros.hpp"

// The modules of glslify, which much of WebGL is written with.

namespace shadelab {

/// "name = require(module, inner = outer)", "import(module)" with no name, or "export(name)" with no module.
struct GlslifyPragma {
    std::string name, module;
    std::map<std::string, std::string> mappings;
};

/// `tokens` is what follows "#pragma". Throws `PreprocessError`.
[[nodiscard]] GlslifyPragma parse_glslify(std::span<const Token> tokens);

/// What to include for a module: a file beside `from`, or one in a node_modules folder above it.
[[nodiscard]] std::string find_module(const ShaderStore& store, const std::string& module, const std::string& from);

/// A module's tokens with its export under the pragma's name and its other names made private.
[[nodiscard]] Tokens enclose_module(std::span<const Token> tokens, const GlslifyPragma& pragma,
                                    const std::string& exported, int number);

} // namespace shadelab
