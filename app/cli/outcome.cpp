#include "app/cli/outcome.hpp"

#include "app/platform/gl_context.hpp"
#include "core/base/decode.hpp"
#include "core/files/display.hpp"
#include "core/files/host_file.hpp"
#include "core/os/process.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

/// The keys that a script can count on, even after a failure.
JsonObject empty_result(Subcommand subcommand) {
    if (subcommand == Subcommand::diff) return {{"rmse", nullptr}, {"max", nullptr}, {"psnr", nullptr}};
    if (subcommand == Subcommand::probe) return {{"hit", false}, {"color", nullptr}};
    if (subcommand == Subcommand::mark) return {{"answers", JsonObject::array()}};
    return {{"mesh", nullptr}, {"views", JsonObject::array()}, {"hints", JsonObject::array()}};
}

std::string output_for(const Options& options, const Problems& problems, const JsonObject& result) {
    if (!options.json) return {};
    JsonObject json{{"ok", !has_errors(problems)}, {"problems", describe_problems(problems)}};
    json.update(empty_result(options.subcommand));
    if (result.is_object()) json.update(result);
    return json.dump(2, ' ', false, JsonObject::error_handler_t::replace) + '\n';
}

} // namespace

JsonObject describe_problems(const Problems& problems) {
    JsonObject list = JsonObject::array();
    for (const Problem& found : problems) {
        const Problem problem = in_host(found);
        list.push_back({{"file", display_path(problem.file)},
                        {"line", problem.line},
                        {"column", problem.line > 0 ? std::max(problem.column, 1) : 0},
                        {"severity", problem.severity == Severity::error ? "error" : "warning"},
                        {"message", problem.message}});
    }
    return list;
}

int report_outcome(const Options& options, const Problems& problems, const JsonObject& result) {
    for (const Problem& problem : problems)
        fmt::print(stderr, "{}\n", display_problem(problem));
    if (options.subcommand == Subcommand::window && has_errors(problems) && !can_be_heard())
        show_error_box(readable(display_problem(problems.back())));
    fmt::print("{}", output_for(options, problems, result));
    if (std::fflush(stdout) != 0) {
        fmt::print(stderr, "{}\n", to_string({.message = "standard output cannot be written"}));
        return exit_bad_input;
    }
    return has_errors(problems) ? exit_bad_input : exit_done;
}

CrashReport report_any_crash(const Options& options) {
    const Problem problem{.file = options.files.empty() ? "" : options.files.back(),
                          .message = "shadelab crashed. The likeliest cause is a shader that the graphics driver "
                                     "cannot cope with, even a valid one; a newer driver may run it"};
    return {display_problem(problem) + '\n', output_for(options, {problem}, {})};
}

int report_usage_error(const Options& options, const std::string& message) {
    static_cast<void>(report_outcome(options, {{.message = message}}, {}));
    fmt::print(stderr, "Run `shadelab --help` for the usage.\n");
    return exit_bad_usage;
}

} // namespace shadelab
