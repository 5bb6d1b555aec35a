#pragma once

#include "core/gl/handle.hpp"
#include "core/glsl/inputs.hpp"

namespace shadelab::gl {

struct ProgramText {
    std::vector<std::pair<Stage, std::string>> stages;
    std::string feedback_varying; ///< Captured by transform feedback, if not empty.
    int patch_size = 0;           ///< If it tessellates.

    bool operator==(const ProgramText&) const = default;
};

/// An attribute or uniform that survived the link. Each element of an array has its own.
struct Slot {
    std::string name;
    GlslType type;
    int location = -1;
    std::vector<double> initial; ///< From the initialiser in the GLSL; else zeros.
};

struct StepLog {
    bool succeeded = false;
    std::string text;
};

/// The outcome of a compile and link, good or bad.
struct Program {
    Handle handle;                     ///< Empty on failure, and for fixed function.
    std::vector<StepLog> compile_logs; ///< One for each stage.
    std::optional<StepLog> link_log;   ///< Missing if a stage failed.
    std::vector<Slot> attributes, uniforms;
    int primitive_size = 3; ///< The vertices that it takes at once: a geometry shader may ask for 1, 2, 4 or 6.
    bool takes_patches = false;
    double milliseconds = 0;
};

[[nodiscard]] Program link_program(const ProgramText& text);

/// Gives an attribute that has no buffer one value for all vertices. Returns the buffer that had to be made for that,
/// if any: location 0 must come from an array.
[[nodiscard]] Handle set_attribute(const Slot& slot, std::span<const double> values, std::size_t vertices);

/// Sets a uniform of the program in use, converting to its type. `values` has the type's number of components.
void set_uniform(const Slot& slot, std::span<const double> values);

} // namespace shadelab::gl
