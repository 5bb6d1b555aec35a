#pragma once

#include "core/glsl/shader_text.hpp"

// The text of the stage that the lab supplies when the user brings only the other one. The given stage has been
// through `translate`.

namespace shadelab {

/// A value that one stage hands to the next. The members of a block are listed one by one.
struct Varying {
    std::string name, type;
    std::string access; ///< How the code reaches it, as in "fs_in.normal".
};

/// Those that the stage uses. `storage` is "in" or "out". Arrays are left out, but for the inputs of a stage that takes
/// whole primitives.
[[nodiscard]] std::vector<Varying> varyings_of(const ShaderText& shader, std::string_view storage);

/// The same declarations as the stage on the other side must write them, a line each.
[[nodiscard]] std::string opposite_declarations(const ShaderText& shader, std::string_view storage);

/// Whether `producer` writes every input that `consumer` reads, and their uniforms agree.
[[nodiscard]] bool can_link(const ShaderText& producer, const ShaderText& consumer);

/// Whether a fragment shader takes the eye to be at the origin.
[[nodiscard]] bool works_in_view_space(const ShaderText& shader);

/// A vertex shader that writes what each input of `consumer` asks for by its name and type. With `on_screen`, it
/// leaves positions as they are, for the full-screen quad.
[[nodiscard]] std::string vertex_shader_for(const ShaderText& consumer, bool on_screen);

/// A fragment shader that shows the most telling output of `producer`: a colour, else a normal, else anything.
[[nodiscard]] std::string fragment_shader_for(const ShaderText& producer);

/// `name`, changed if need be so that it does not occur in `other`.
[[nodiscard]] std::string unused_name(std::string name, const ShaderText& other);

} // namespace shadelab
