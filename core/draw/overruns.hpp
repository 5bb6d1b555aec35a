#pragma once

#include "core/base/progress.hpp"
#include "core/draw/pass.hpp"
#include "core/draw/tiling.hpp"

// Reads what the loop guard reports; see `overrun_report`.

namespace shadelab {

/// Throws `InputError` if a loop of the vertex or the geometry shader runs past the limit. A target must be bound.
void check_vertex_loops(const Pass& pass, Progress& progress);

/// `report` holds the pixels of `tile`.
[[nodiscard]] std::optional<Overrun> find_overrun(const Image& report, Rect tile);

[[noreturn]] void throw_overrun(const PreparedView& view, Stage stage, int loop);

} // namespace shadelab
