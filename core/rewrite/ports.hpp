#pragma once

#include "core/glsl/glsl_program.hpp"

namespace shadelab {

/// A variable through which a stage takes or hands on values: a global, a member of a block, or one of GLSL's own.
struct Port {
    std::string name;
    std::string access;                    ///< How the code reaches it, as in "fs_in.normal".
    std::string type;                      ///< With any size, as in "vec3[4]".
    const Declaration* declared = nullptr; ///< Null for GLSL's own.

    [[nodiscard]] bool is_at(const Node& node) const;
};

/// `storage` is "in" or "out". Of GLSL's own, those that the stage mentions.
[[nodiscard]] std::vector<Port> ports_of(const ShaderText& stage, std::string_view storage);

/// The one of `outputs` that feeds `input`, or null.
[[nodiscard]] const Port* feeder_of(const Port& input, std::span<const Port> outputs);

/// Puts `glsl` wherever the code uses the port. Returns whether it does.
bool replace_port(const ShaderText& stage, const Port& port, const std::string& glsl, Edits& edits);

/// Hands out names that a program does not hold.
class FreshNames {
public:
    explicit FreshNames(const GlslProgram& program);

    /// `wanted`, with a number after it if need be.
    [[nodiscard]] std::string take(const std::string& wanted);
    /// The same for a varying that carries the variable `carried`.
    [[nodiscard]] std::string take_varying(std::string carried);

private:
    std::set<std::string> taken_;
};

/// Adds declarations at the top level, after the stage's other inputs and outputs.
void declare(const ShaderText& stage, const std::string& glsl, Edits& edits);

/// Adds statements wherever the stage hands on a vertex.
void before_each_vertex(const ShaderText& stage, const std::string& glsl, Edits& edits);

/// Adds statements that run just before this one.
void insert_before(const Node& statement, const std::string& glsl, Edits& edits);

} // namespace shadelab
