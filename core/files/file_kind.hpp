#pragma once

#include "core/os/path.hpp"

#include <optional>

namespace shadelab {

/// What is in a file of `unknown` kind is told by reading it.
enum class FileKind {
    unknown,
    preset,
    mesh,
    image,
    environment,
    model,
    vertex,
    tess_control,
    tess_evaluation,
    geometry,
    fragment,
    glsl
};

/// By the extension, in any letter case, or by being a built-in preset's name.
[[nodiscard]] FileKind kind_of_file(const std::string& name);

/// The stage of a .glsl file, from its name's last word, or else its first: "phong.vert.glsl", "fs_phong.glsl",
/// "vertexShader.glsl". One in the middle, as in "phong_vs_blinn.glsl", means something else.
[[nodiscard]] FileKind stage_by_name(const Path& path);

[[nodiscard]] std::optional<std::string_view> builtin_preset(const std::string& name);

} // namespace shadelab
