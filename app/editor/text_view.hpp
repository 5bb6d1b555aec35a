#pragma once

#include "app/editor/grid.hpp"
#include "app/editor/pane.hpp"

namespace shadelab {

/// Draws the lines in view, with their numbers from `left` up to the grid, the selection and the problems.
void draw_text(const EditorPane& pane, const TextGrid& grid, float left);

/// A problem or a hint, as the editor shows it.
struct Remark {
    const Problem& problem;
    ImU32 color;
};

/// Errors, then warnings, then hints.
[[nodiscard]] std::vector<Remark> remarks_of(const EditorContext& context);
/// Those on a line, which counts from 0. One past the end of the text shows on the last line.
[[nodiscard]] std::vector<Remark> remarks_on(const EditorPane& pane, int line);
/// The token that a problem points at, or with no column, all the code on its line.
[[nodiscard]] TextRange range_of(const Problem& problem, const TextBuffer& buffer);

} // namespace shadelab
