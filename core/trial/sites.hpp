#pragma once

#include "core/trial/data_flow.hpp"
#include "core/trial/stand.hpp"

// One rewritten program can show the operands of any dot product, or replace its result, by a uniform alone.

namespace shadelab {

/// The calls that experiments can look into: of dot(), and of the functions that are undefined for some values.
[[nodiscard]] std::vector<Expression> sites_of(const GlslProgram& program);

[[nodiscard]] Rewrite instrument_sites();

/// What a draw of that program shows. Where a site does not run, or is defined, a view of it has an alpha of 0.
enum class Shown { picture, first_operand, second_operand, undefined };

struct Intervention {
    enum class Kind { none, replace, normalize };

    Kind kind = Kind::none;
    float value = 0; ///< For a dot product, its result; for the others, their result where it is undefined.
};

/// `site` is an index into `sites_of`, or -1 for any.
[[nodiscard]] LabUniforms site_uniforms(int site, Shown shown, Intervention intervention = {});

} // namespace shadelab
