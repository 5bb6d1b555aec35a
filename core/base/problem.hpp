#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace shadelab {

enum class Severity { error, warning };

/// Something wrong with the user's input. Lines and columns count from 1; 0 means unknown.
struct Problem {
    std::string file;
    int line = 0;
    int column = 0;
    Severity severity = Severity::error;
    std::string message;

    bool operator==(const Problem&) const = default;
};

using Problems = std::vector<Problem>;

[[nodiscard]] Problem warning(std::string file, std::string message, int line = 0, int column = 0);
[[nodiscard]] bool has_errors(const Problems& problems);

/// Appends the problems that `problems` does not hold yet. Views share files, so they find the same faults.
void merge(Problems& problems, const Problems& more);

/// "file:line:column: error: message", without the parts that are unknown.
[[nodiscard]] std::string to_string(const Problem& problem);

/// Thrown when input is too bad to go on with. Warnings go to a `Problems` list instead.
class InputError : public std::runtime_error {
public:
    explicit InputError(Problem problem);
    InputError(std::string file, std::string message, int line = 0, int column = 0);

    [[nodiscard]] const Problem& problem() const { return problem_; }

private:
    Problem problem_;
};

} // namespace shadelab
