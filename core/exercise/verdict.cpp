#include "core/exercise/verdict.hpp"

#include "core/files/display.hpp"

#include <algorithm>

namespace shadelab {

Verdict Verdict::failure(Problems problems) {
    Problem first = *std::ranges::find(problems, Severity::error, &Problem::severity);
    if (first.line > 0) first.message.insert(0, display_name(first.file) + ':' + std::to_string(first.line) + ": ");
    return {.reason = std::move(first.message), .problems = std::move(problems)};
}

} // namespace shadelab
