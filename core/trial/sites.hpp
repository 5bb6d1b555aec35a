#pragma once

#include "core/trial/lineage.hpp"
#include "core/trial/stand.hpp"

// One rewritten program can show the operands of any dot product, or replace its result, by a uniform alone.

namespace shadelab {

/// What experiments can look into: each dot(), each function that is undefined for some values, and each product of a
/// matrix and a vector, which shows its result as both operands.
[[nodiscard]] std::vector<Expression> sites_of(const GlslProgram& program);

[[nodiscard]] Rewrite instrument_sites();

/// What a draw of that program shows. Where a site does not run, or is defined, a view of it has an alpha of 0.
enum class Shown { picture, first_operand, second_operand, undefined };

struct Intervention {
    enum class Kind { none, replace, normalize, clamp };

    Kind kind = Kind::none;
    /// A dot product's result, or the sign that it is clamped to; for the others, their result where it is undefined.
    float value = 0;
};

[[nodiscard]] inline Intervention replaced_by(float value) {
    return {Intervention::Kind::replace, value};
}

struct Site {
    int index = -1; ///< Into `sites_of`, or -1 for all of them.
    int run = 0;    ///< Which time a dot product runs, as in a loop over lights, or -1 for every time.
};

[[nodiscard]] LabUniforms site_uniforms(Site site, Shown shown, Intervention intervention = {});

} // namespace shadelab
