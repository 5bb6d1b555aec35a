#pragma once

#include "core/exercise/submission.hpp"
#include "core/glsl/glsl_program.hpp"

namespace shadelab {

/// Which files an answer may read: its own, the starting ones and the lab's includes, but not the solution's.
class AllowedFiles {
public:
    /// The programs are those of the exercise's first view and of its solution.
    AllowedFiles(const Scene& exercise, const GlslProgram& start, const GlslProgram& solution);

    [[nodiscard]] const std::set<std::string>& starting() const { return starting_; }

    /// The error for the first file of the answer's `program` that it may not read.
    [[nodiscard]] std::optional<Problem> find_trespass(const Submission& answer, const GlslProgram& program) const;

private:
    /// Completes "this file ...". Empty if it is allowed.
    [[nodiscard]] std::string_view objection(const Submission& answer, const std::string& id) const;

    ShaderStore store_;
    std::set<std::string> starting_;
    std::set<std::string> given_, secret_; ///< Files on disk are here by their real paths.
};

} // namespace shadelab
