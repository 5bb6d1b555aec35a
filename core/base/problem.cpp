#include "core/base/problem.hpp"

#include <algorithm>

namespace shadelab {

Problem warning(std::string file, std::string message, int line, int column) {
    return {std::move(file), line, column, Severity::warning, std::move(message)};
}

bool has_errors(const Problems& problems) {
    return std::ranges::find(problems, Severity::error, &Problem::severity) != problems.end();
}

void merge(Problems& problems, const Problems& more) {
    for (const Problem& problem : more)
        if (std::ranges::find(problems, problem) == problems.end()) problems.push_back(problem);
}

std::string to_string(const Problem& problem) {
    std::string text = problem.file.empty() ? "shadelab" : problem.file;
    if (problem.line > 0)
        text += ':' + std::to_string(problem.line) + ':' + std::to_string(std::max(problem.column, 1));
    return text + (problem.severity == Severity::error ? ": error: " : ": warning: ") + problem.message;
}

InputError::InputError(Problem problem) : std::runtime_error(to_string(problem)), problem_(std::move(problem)) {}

InputError::InputError(std::string file, std::string message, int line, int column)
    : InputError(Problem{std::move(file), line, column, Severity::error, std::move(message)}) {}

} // namespace shadelab
