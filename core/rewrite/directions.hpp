#pragma once

#include "core/rewrite/value.hpp"

// Recognises the mirror vector and the half vector by what they compute.

namespace shadelab {

/// A vector whose length does not matter.
struct Direction {
    const Value* value = nullptr;
    bool is_negated = false;

    [[nodiscard]] Direction operator-() const { return {value, !is_negated}; }
};

/// What is left without the steps that keep a vector on its line: copies, varyings, scalings and normalize().
[[nodiscard]] Direction core_of(Direction direction);

/// 1 if the two are known to point the same way, -1 if opposite ways, else 0.
[[nodiscard]] int alignment(Direction a, Direction b);

/// Whether it was normalized in its own stage.
[[nodiscard]] bool is_unit(const Value& value);

/// reflect(incident, normal), in any spelling.
struct Mirror {
    Direction incident, normal;
    const Value* own_cosine = nullptr; ///< Where it is spelt out, the dot product that is part of it.
};

[[nodiscard]] std::optional<Mirror> as_mirror(const Value& vector);

/// The terms of a sum or a difference of vectors, each with its factor.
struct Term {
    const Value* vector = nullptr;
    double number = 1;
    Values scalars;
};

/// With `nested`, sums within the sum are opened too.
[[nodiscard]] std::vector<Term> terms_of(Direction direction, bool nested);

/// The value inside max(), min(), clamp() and abs(), and that no branch has set to a constant.
[[nodiscard]] const Value& unclamped(const Value& scalar);

} // namespace shadelab
