#pragma once

#include "core/base/problem.hpp"
#include "core/extract/traced_text.hpp"

// A gap is where the host program pastes in something that only running it would tell. It is marked by a comment, so
// that it stays with the text through edits, copies and presets.

namespace shadelab::extract {

/// Marks the host's `expression`. Inside a statement it also stands there as a name, for the lab to supply or refuse.
void add_gap(TracedText& traced, std::string_view expression);

[[nodiscard]] Problems gap_warnings(std::string_view glsl, const std::string& file);

} // namespace shadelab::extract
