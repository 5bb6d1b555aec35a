#pragma once

#include "core/extract/piece.hpp"
#include "core/os/path.hpp"

// Shaders that live inside another file, their *host*: a page, a program, or a file with several stages.

namespace shadelab::extract {

struct HostedShader {
    /// Tells it from the others of its host: its variable, id or marker, and a number from the second of that name on.
    std::string key;
    /// Several where macros select them. None for GLSL with no main().
    std::set<StageKind> stages;
    Piece piece;
};

/// In the order of the text, which they point into. None if it holds no GLSL, or is simply one shader. The file's
/// extension, if it is a known one, tells the language. Throws `InputError`.
[[nodiscard]] std::vector<HostedShader> find_hosted(std::string_view host, const Path& path);

/// The stages that a text of GLSL can be. `declared` outweighs what it uses, and that outweighs its name.
[[nodiscard]] std::set<StageKind> stages_of(std::string_view glsl, StageKind declared, std::string_view name);

/// `name` in the letters that a key may have.
[[nodiscard]] std::string as_key(std::string_view name);

/// The host's text with `edited`, a change of the shader's layout, in place of the shader. Nothing if the shader is not
/// one plain literal, or the new text would not read back from there.
[[nodiscard]] std::optional<std::string> with_edit(std::string_view host, const Path& path, const HostedShader& shader,
                                                   std::string_view edited);

} // namespace shadelab::extract
