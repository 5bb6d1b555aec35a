#pragma once

#include "app/cli/options.hpp"
#include "core/exercise/verdict.hpp"
#include "core/trial/hint.hpp"

#include <memory>

// A driver can crash or hang on any shader, so answers are drawn by a worker: another run of this program, which is
// replaced when it ends. The two exchange one line of JSON for each message.

namespace shadelab {

class ChildProcess;

struct MarkedAnswer {
    std::string name;
    Verdict verdict;
    std::vector<Hint> hints;
};

/// The side of the exchange that needs no OpenGL.
class Marking {
public:
    /// Starts a worker on the options' exercise, and adds what it finds wrong with that to `problems`. Throws
    /// `InputError` if nothing can be marked.
    Marking(const Options& options, Problems& problems);
    ~Marking();

    /// With no path, marks the starting shaders. Throws only if a new worker cannot read the exercise.
    [[nodiscard]] MarkedAnswer mark(const std::optional<std::string>& path);

private:
    void start_worker();

    const Options& options_;
    Problems& problems_;
    std::unique_ptr<ChildProcess> worker_;
};

/// The worker's side: marks each answer that standard input names.
void serve_marking(const Options& options);

} // namespace shadelab
