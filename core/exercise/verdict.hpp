#pragma once

#include "core/base/problem.hpp"

#include <optional>

namespace shadelab {

/// How an answer compares with the solution.
struct Verdict {
    bool passed = false;
    std::optional<double> rmse;                  ///< The worst of the trials. None if it could not be drawn.
    std::optional<std::size_t> failed_variation; ///< The first under which it differs too much.
    std::string reason;                          ///< Why it did not pass.
    Problems problems;

    /// For an answer that has no picture. There is an error among the problems.
    [[nodiscard]] static Verdict failure(Problems problems);
};

} // namespace shadelab
