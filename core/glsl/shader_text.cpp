#include "core/glsl/shader_text.hpp"

namespace shadelab {

Problem ShaderText::problem_at(Origin origin, std::string message) const {
    const std::string file = files.empty() ? "" : files[std::max(origin.file, 0)].id;
    return {file, origin.line, origin.column, Severity::error, std::move(message)};
}

Problem ShaderText::warning_at(Origin origin, std::string message) const {
    Problem problem = problem_at(origin, std::move(message));
    problem.severity = Severity::warning;
    return problem;
}

void ShaderText::apply(const Edits& edits) {
    if (edits.empty()) return;
    tokens = edits.result();
    tree = parse(tokens);
}

bool ShaderText::is_unsized(const Declaration& array) const {
    return text_at(tokens, array.name_at + 1) == "[" && text_at(tokens, array.name_at + 2) == "]";
}

} // namespace shadelab
