#pragma once

#include "core/rewrite/ports.hpp"

namespace shadelab {

/// Copies the main() of `from` into `into` under the name `entry`, with all that it needs but its inputs and outputs.
/// Uniforms and structs that both stages have are shared. The tokens keep their origins, so messages about them still
/// name the user's lines. Throws `InputError`.
void transplant(ShaderText from, ShaderText& into, const std::string& entry, FreshNames& names);

/// Makes plain globals of the outputs of a stage that is about to be moved, but for those in `except`.
void demote_outputs(ShaderText& stage, const std::set<std::string>& except, FreshNames& names);

/// Whether taking its qualifiers off makes a plain global of this port, and of no other.
[[nodiscard]] bool is_declared_alone(const ShaderText& stage, const Port& port);

/// Throws `InputError` if the stage holds what cannot be moved to another.
void require_movable(const ShaderText& stage);

} // namespace shadelab
