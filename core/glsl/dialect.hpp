#pragma once

#include "core/base/table.hpp"
#include "core/glsl/shader_text.hpp"

// Every dialect is rewritten as GLSL 330 or later, so any two stages can be linked and the rest of the lab sees one
// language.

namespace shadelab {

/// Where a program's stages differ, it goes by the last of these.
enum class Dialect { core, legacy, webgl1, webgl2, glsl_viewer, three_js, shadertoy };

[[nodiscard]] std::string_view dialect_name(Dialect dialect);

/// From the text alone, with or without #version.
[[nodiscard]] Dialect detect_dialect(const ShaderText& shader);

/// Declares what the dialect implies, and spells its inputs and outputs as GLSL 330 does.
void translate(ShaderText& shader, Dialect dialect);

/// The first name that only a compatibility context has, such as gl_Vertex; null if there is none.
[[nodiscard]] const Token* find_fixed_state(const ShaderText& shader);

/// The cells after the first, for the rows of dialects.txt that start with `kind`; and the words of those cells.
[[nodiscard]] std::vector<TableRow> dialect_rows(std::string_view kind);
[[nodiscard]] std::set<std::string_view> dialect_words(std::string_view kind);

} // namespace shadelab
