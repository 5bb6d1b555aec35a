#pragma once

#include "core/base/problem.hpp"

namespace shadelab {

/// If the problem's line on disk seems to be in an encoding that we misread, its message names that as the likely
/// cause.
[[nodiscard]] Problem with_encoding_hint(Problem problem);
void add_encoding_hints(Problems& problems);

} // namespace shadelab
