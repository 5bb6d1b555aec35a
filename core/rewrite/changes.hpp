#pragma once

#include "core/glsl/glsl_program.hpp"

namespace shadelab {

struct DiffLine {
    enum class Kind { same, removed, added, gap }; ///< A gap stands for unchanged lines that are left out.

    Kind kind = Kind::same;
    std::string text;
};

/// What stands before such a line.
[[nodiscard]] std::string_view mark_of(DiffLine::Kind kind);

/// What a rewrite has done to one stage.
struct StageChange {
    Stage stage = Stage::fragment;
    std::string file; ///< The id of the stage's own.
    std::vector<DiffLine> lines;
};

/// For the stages that differ.
[[nodiscard]] std::vector<StageChange> changes_between(const GlslProgram& written, const GlslProgram& rewritten);

/// The lines with their marks, under each file's name.
[[nodiscard]] std::string to_string(std::span<const StageChange> changes);

} // namespace shadelab
