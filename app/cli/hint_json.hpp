#pragma once

#include "app/cli/outcome.hpp"
#include "core/trial/hint.hpp"

namespace shadelab {

/// An element of "hints". Views count from 0 here, and from 1 there.
[[nodiscard]] JsonObject describe_hint(const Hint& hint, std::size_t view);

} // namespace shadelab
