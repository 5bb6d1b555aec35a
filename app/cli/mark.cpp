#include "app/cli/csv.hpp"
#include "app/cli/hint_json.hpp"
#include "app/cli/marking.hpp"
#include "app/cli/subcommands.hpp"
#include "core/base/decode.hpp"
#include "core/files/display.hpp"
#include "core/os/save.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

std::string rmse_text(const Verdict& verdict) {
    return verdict.rmse ? fmt::format("{:.6f}", *verdict.rmse) : "";
}

void show_progress(const MarkedAnswer& answer, std::size_t done, std::size_t count) {
    fmt::print(stderr, "[{}/{}] {}\n", done, count, one_line(answer.name));
    for (const Problem& problem : answer.verdict.problems)
        fmt::print(stderr, "{}\n", one_line(display_problem(problem)));
    for (const Hint& hint : answer.hints)
        fmt::print(stderr, "{}\n", one_line(to_string(hint)));
}

void print_row(const MarkedAnswer& answer) {
    const Verdict& verdict = answer.verdict;
    fmt::print("{}  {:8}  {}{}\n", verdict.passed ? "pass" : "FAIL", rmse_text(verdict), one_line(answer.name),
               verdict.passed ? "" : ": " + one_line(verdict.reason));
}

JsonObject describe(const MarkedAnswer& answer) {
    const Verdict& verdict = answer.verdict;
    JsonObject hints = JsonObject::array();
    for (const Hint& hint : answer.hints)
        hints.push_back(describe_hint(hint, 0));
    return {{"name", answer.name},
            {"passed", verdict.passed},
            {"rmse", verdict.rmse ? JsonObject(*verdict.rmse) : JsonObject()},
            {"reason", verdict.passed ? JsonObject() : JsonObject(verdict.reason)},
            {"problems", describe_problems(verdict.problems)},
            {"hints", hints}};
}

std::string as_csv(const std::vector<MarkedAnswer>& answers) {
    const auto cell = [](const auto& items, const auto& words) {
        std::string text;
        for (const auto& item : items)
            text += (text.empty() ? "" : " | ") + words(item);
        return csv_text(text);
    };
    std::string csv = "name,passed,rmse,reason,problems,hints\r\n";
    for (const MarkedAnswer& answer : answers) {
        const Verdict& verdict = answer.verdict;
        csv += fmt::format("{},{},{},{},{},{}\r\n", csv_text(answer.name), verdict.passed, rmse_text(verdict),
                           csv_text(verdict.reason), cell(verdict.problems, display_problem),
                           cell(answer.hints, [](const Hint& hint) { return to_string(hint); }));
    }
    // Without the mark, Excel reads the file in the system's code page.
    const bool is_ascii = std::ranges::all_of(csv, [](unsigned char byte) { return byte < 0x80; });
    return is_ascii ? csv : std::string(utf8_byte_order_mark) + csv;
}

} // namespace

void run_mark(const Options& options, Problems& problems, JsonObject& result) {
    if (options.is_worker) return serve_marking(options);
    std::vector<std::optional<std::string>> paths(options.answers.begin(), options.answers.end());
    if (paths.empty()) paths.emplace_back();

    Marking marking(options, problems);
    std::vector<MarkedAnswer> answers;
    answers.reserve(paths.size());
    for (const std::optional<std::string>& path : paths) {
        answers.push_back(marking.mark(path));
        show_progress(answers.back(), answers.size(), paths.size());
        result["answers"].push_back(describe(answers.back()));
    }

    if (!options.json) std::ranges::for_each(answers, print_row);
    std::fflush(stdout);
    const auto failed = std::ranges::count_if(answers, [](const MarkedAnswer& each) { return !each.verdict.passed; });
    if (failed > 0) problems.push_back({.message = fmt::format("{} of {} did not pass", failed, answers.size())});
    if (!options.output.empty()) save_file(options.output, as_csv(answers));
}

} // namespace shadelab
