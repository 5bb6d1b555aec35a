#include "app/cli/marking.hpp"

#include "app/cli/headless.hpp"
#include "core/base/json.hpp"
#include "core/exercise/marker.hpp"
#include "core/gl/errors.hpp"
#include "core/os/child.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <iostream>

namespace shadelab {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Problem, file, line, column, severity, message)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Hint, code, place)

namespace {

using Json = nlohmann::json;
using Clock = std::chrono::steady_clock;

/// Tells a message from what a driver may print.
constexpr std::string_view message_start = "shadelab-message ";

/// For the exercise's own mesh and solution.
constexpr std::chrono::minutes time_to_start{10};

Json parse_message(std::string_view text) {
    Json json = Json::parse(mask_bytes(text));
    unmask_bytes(json);
    return json;
}

void send(Json message) {
    fmt::print("{}{}\n", message_start, dump_json(std::move(message)));
    std::fflush(stdout);
}

std::optional<Json> receive(ChildProcess& worker, Clock::time_point deadline) {
    while (const std::optional<std::string> line = worker.read_line(deadline))
        if (const std::size_t at = line->find(message_start); at != std::string::npos)
            return parse_message(std::string_view(*line).substr(at + message_start.size()));
    return std::nullopt;
}

Json to_message(const Verdict& verdict) {
    return {{"passed", verdict.passed},
            {"rmse", verdict.rmse ? Json(*verdict.rmse) : Json()},
            {"reason", verdict.reason},
            {"problems", verdict.problems}};
}

Verdict to_verdict(const Json& message) {
    return {.passed = message["passed"].get<bool>(),
            .rmse = message["rmse"].is_null() ? std::nullopt : std::optional(message["rmse"].get<double>()),
            .reason = message["reason"].get<std::string>(),
            .problems = message["problems"].get<Problems>()};
}

/// The verdict goes first, so that it stands whatever becomes of the hints.
void serve_answer(const Json& path, Marker& marker, Renderer& renderer) {
    Progress progress;
    Submission answer;
    Verdict verdict;
    try {
        answer = path.is_null() ? marker.unchanged() : marker.read(path.get<std::string>());
        verdict = marker.mark(answer, progress);
    } catch (const InputError& error) {
        verdict = Verdict::failure({error.problem()});
    }
    gl::throw_if_context_lost();
    send(to_message(verdict));
    send(verdict.rmse ? renderer.hints(renderer.loader().prepare(marker.scene_of(answer), 0, progress), progress)
                      : std::vector<Hint>());
}

} // namespace

void serve_marking(const Options& options) {
    Problems problems;
    Assets assets;
    Progress progress;
    std::optional<Headless> headless;
    std::optional<Marker> marker;
    try {
        Scene scene = open_scene(options, problems);
        if (!scene.exercise)
            throw InputError(options.files.at(0), R"(this is not an exercise: it has no "exercise" key)");
        marker.emplace(headless.emplace(assets).renderer, std::move(scene), progress);
    } catch (const InputError& error) {
        problems.push_back(error.problem());
    } catch (const PlatformError& error) {
        problems.push_back({.message = error.what()});
    }
    send(problems);
    for (std::string line; marker && std::getline(std::cin, line);)
        serve_answer(parse_message(line), *marker, headless->renderer);
}

Marking::Marking(const Options& options, Problems& problems) : options_(options), problems_(problems) {
    start_worker();
}

Marking::~Marking() = default;

void Marking::start_worker() {
    std::vector<std::string> arguments{"mark", "--worker"};
    for (const std::string& assignment : options_.assignments)
        arguments.insert(arguments.end(), {"--set", assignment});
    arguments.insert(arguments.end(), {"--", options_.files.at(0)});
    worker_ = std::make_unique<ChildProcess>(std::move(arguments));

    const std::optional<Json> ready = receive(*worker_, Clock::now() + time_to_start);
    if (!ready)
        throw InputError(options_.files[0], fmt::format("the driver failed on the solution ({})", worker_->stop()));
    const auto found = ready->get<Problems>();
    merge(problems_, found);
    if (has_errors(found)) throw InputError(found.back());
}

MarkedAnswer Marking::mark(const std::optional<std::string>& path) {
    MarkedAnswer marked{path.value_or(options_.files[0])};
    const auto allowed = std::chrono::milliseconds(static_cast<long long>(1000 * options_.timeout));
    while (true) {
        const bool is_fresh = !worker_;
        if (is_fresh) start_worker();
        const Clock::time_point deadline = Clock::now() + allowed;
        worker_->write_line(dump_json(path ? Json(*path) : Json()));
        const std::optional<Json> verdict = receive(*worker_, deadline);
        const std::optional<Json> hints = verdict ? receive(*worker_, deadline + allowed) : std::nullopt;
        if (verdict) marked.verdict = to_verdict(*verdict);
        if (hints) {
            marked.hints = hints->get<std::vector<Hint>>();
            return marked;
        }

        const bool is_late = Clock::now() >= deadline;
        const std::string ending = worker_->stop();
        worker_.reset();
        if (verdict) {
            marked.verdict.problems.push_back(warning(marked.name, "the search for hints did not finish"));
            return marked;
        }
        // An earlier answer may have left the driver in a bad state, so a crash counts only in a fresh worker.
        if (!is_late && !is_fresh) continue;
        const std::string message =
            is_late ? fmt::format("it was stopped after {} seconds; --timeout allows more", options_.timeout)
                    : fmt::format("it crashed the graphics driver ({})", ending);
        marked.verdict = Verdict::failure({{.file = marked.name, .message = message}});
        return marked;
    }
}

} // namespace shadelab
