#pragma once

#include "core/glsl/preprocess.hpp"

namespace shadelab {

inline constexpr const char* builtin_vertex_shader = "lit.vert";
inline constexpr const char* builtin_fragment_shader = "lit.frag";

/// How the id of a stage that the lab has written starts. No such file exists: its text is in `ShaderText::files`.
inline constexpr std::string_view generated_folder = "generated/";

/// The colours that one pass can write.
inline constexpr int max_outputs = 8;

/// The files that a view names, by id, and the macros that stand for its switches.
struct ShaderChoice {
    std::string vertex, geometry, fragment;
    Defines defines;
    std::string common; ///< Read before the fragment shader, as Shadertoy's Common tab is.
    std::string tess_control, tess_evaluation;
    bool is_pass = false;
    bool has_g_buffer = false; ///< Passes or images may fill the textures of a deferred lighting shader.

    bool operator==(const ShaderChoice&) const = default;
};

/// A program's stages, each in one dialect that `lower` takes to the driver's.
struct GlslProgram {
    std::vector<ShaderText> stages; ///< In pipeline order: vertex first, fragment last. None for fixed function.
    std::string dialect;
    Problems problems;
    bool on_screen = false; ///< It paints the full-screen quad, whatever the mesh.
    bool is_pass = false;   ///< It is drawn into textures for others to read.

    /// Whether any stage depends on this macro.
    [[nodiscard]] bool consults(const std::string& macro) const;
    [[nodiscard]] bool mentions(std::string_view name) const;
};

/// Preprocesses the chosen files, rewrites them from their dialects, and supplies a stage that the choice leaves open.
[[nodiscard]] GlslProgram assemble_program(const ShaderChoice& choice, const ShaderStore& store);

/// How many control points the program takes at once; 0 if it does not tessellate.
[[nodiscard]] int patch_size(const GlslProgram& program);

/// Whether the stage has the lights and the material of lighting.glsl, or of a copy of it.
[[nodiscard]] bool includes_lab_lighting(const ShaderText& shader);

/// Whether it reads one of the two outputs through which lit.vert's light, and so the toggles, reach the picture.
[[nodiscard]] bool takes_vertex_lighting(const ShaderText& fragment);

} // namespace shadelab
