#include "core/glsl/driver_log.hpp"

#include "core/base/numbers.hpp"
#include "core/base/strings.hpp"
#include "core/glsl/host_names.hpp"

#include <algorithm>
#include <optional>

namespace shadelab {
namespace {

/// Matches the start of `text` against `shape`, in which L is the line's number, N any other number and a space any
/// amount of space. On a match it removes that start and returns the line.
std::optional<int> take_shape(std::string_view& text, std::string_view shape) {
    std::string_view rest = text;
    int line = 0;
    for (const char wanted : shape) {
        if (wanted == ' ') {
            rest = trim(rest);
        } else if (wanted == 'L' || wanted == 'N') {
            int other = 0;
            if (!take_number(rest, wanted == 'L' ? line : other)) return std::nullopt;
        } else if (rest.starts_with(wanted)) {
            rest.remove_prefix(1);
        } else {
            return std::nullopt;
        }
    }
    text = rest;
    return line;
}

void take_severity(std::string_view& text, Severity& severity) {
    for (const std::string_view word :
         {"preprocessor error", "preprocessor warning", "fatal error", "error", "warning"}) {
        if (to_lower(text.substr(0, word.size())) != word) continue;
        severity = word.ends_with("error") ? Severity::error : Severity::warning;
        text.remove_prefix(word.size());
        for (const std::string_view code : {" CN : ", "(#N) ", " : "})
            if (take_shape(text, code)) break;
        return;
    }
}

/// Headings, totals and words of success.
bool says_nothing(std::string_view message) {
    for (const std::string_view phrase :
         {"compilation errors", "failed to compile with the following", "was successfully compiled", "(s) linked."})
        if (contains(message, phrase)) return true;
    return message.find_first_not_of('-') == std::string_view::npos ||
           is_one_of(message, {"No errors.", "Vertex info", "Geometry info", "Fragment info", "Link info"});
}

/// The words between quotes of any style (`name', 'name' or "name"), and the bare name in Mesa's "varying name".
std::vector<std::string_view> quoted_words(std::string_view message) {
    std::vector<std::string_view> words;
    std::string_view previous;
    for (const Lexeme& lexeme : lex(message)) {
        if (lexeme.kind == TokenKind::string) words.push_back(lexeme.text.substr(1, lexeme.text.size() - 2));
        const bool after_quote = lexeme.text.data() > message.data() && contains("`'", {lexeme.text.data() - 1, 1});
        if (lexeme.kind == TokenKind::name && (after_quote || previous == "varying")) words.push_back(lexeme.text);
        previous = lexeme.text;
    }
    return words;
}

/// A driver misses a semicolon only at the next token, which can be many lines further down.
std::string semicolon_hint(std::string_view message, Origin before, Origin at) {
    const bool wanted = contains(message, "expecting") && contains(message, "';'");
    if (!wanted || at.file < 0 || before.file != at.file || before.line >= at.line) return "";
    return " (does line " + std::to_string(before.line) + " lack its ';'?)";
}

std::string in_plain_words(const ShaderText& shader, const std::string& message) {
    // Mesa lists the candidates for a built-in function that the reference lacks.
    for (const std::string_view word :
         contains(message, "candidates") ? std::vector<std::string_view>() : quoted_words(message))
        if (std::optional<std::string> plain = explain_missing_function(shader, word)) return *plain;
    return message;
}

/// Mesa goes by the order of the text, and so warns of a function that reads what main() has set before the call.
bool is_false_alarm(const ShaderText& shader, const LogEntry& entry) {
    const std::vector<std::string_view> words = quoted_words(entry.message);
    const Declaration* global = entry.message.ends_with("used uninitialized") && !words.empty()
                                    ? shader.tree->find_global(words.front())
                                    : nullptr;
    return entry.severity == Severity::warning && global != nullptr && global->writes > 0;
}

Problem locate_link_entry(std::span<const ShaderText> stages, const LogEntry& entry) {
    // What a later stage reads must be written by an earlier one, so the fault shows in the last.
    std::vector<const ShaderText*> order;
    for (const ShaderText& stage : stages)
        order.insert(order.begin(), &stage);
    if (to_lower(entry.message).starts_with("vertex") && !contains(entry.message, "fragment"))
        std::ranges::reverse(order);

    for (const std::string_view word : quoted_words(entry.message))
        for (const ShaderText* stage : order)
            for (const Token& token : stage->tokens)
                if (token == word && token.origin.file >= 0)
                    return stage->problem_at(token.origin, in_plain_words(*stage, entry.message));
    return order.front()->problem_at({}, entry.message);
}

} // namespace

std::vector<LogEntry> parse_driver_log(std::string_view log, bool failed) {
    std::vector<LogEntry> entries;
    for (std::string_view text : split(log, '\n')) {
        if (text.starts_with('.')) text.remove_prefix(1); // Mesa's linker puts one full stop after its line end.
        text = trim(text);
        LogEntry entry{.severity = failed ? Severity::error : Severity::warning};
        take_severity(text, entry.severity);
        for (const std::string_view shape : {"N:L(N) : ", "N(L) : ", "(L) : ", "N:L : ", "N:? : "})
            if (const auto line = take_shape(text, shape)) {
                entry.line = *line;
                break;
            }
        take_severity(text, entry.severity);
        entry.message = with_users_names(std::string(text));
        if (!says_nothing(text)) entries.push_back(entry);
    }
    if (failed && std::ranges::count(entries, Severity::error, &LogEntry::severity) == 0)
        entries.push_back({.message = "the driver refused the shader and gave no reason"});
    return entries;
}

Problems compile_problems(const ShaderText& shader, std::span<const Origin> lines, std::span<const LogEntry> log) {
    Problems problems;
    for (const LogEntry& entry : log) {
        const auto line = std::min(static_cast<std::size_t>(std::max(entry.line, 0)), lines.size());
        Origin origin = line > 0 ? lines[line - 1] : Origin();
        if (line > 0 && origin.file < 0 && entry.severity == Severity::warning) continue; // Not the user's doing.
        if (is_false_alarm(shader, entry)) continue;
        // An error in what the lab added follows from the user's text before it, such as an unclosed brace.
        for (std::size_t i = line; origin.file < 0 && i > 0; --i)
            origin = lines[i - 1];
        Problem problem = shader.problem_at(origin, in_plain_words(shader, entry.message));
        problem.severity = entry.severity;
        if (line > 1) problem.message += semicolon_hint(entry.message, lines[line - 2], lines[line - 1]);
        // After one error, Mesa reports each expression round it as well.
        const bool echo = !problems.empty() && problems.back().severity == Severity::error &&
                          problems.back().file == problem.file && problems.back().line == problem.line &&
                          problem.line > 0;
        if (!echo) merge(problems, {problem});
    }
    return problems;
}

Problems link_problems(std::span<const ShaderText> stages, std::span<const LogEntry> log) {
    Problems problems;
    for (const LogEntry& entry : log) {
        // The lab warns of this itself, since Mesa does so only while the program is not in its cache.
        if (entry.severity == Severity::warning && entry.message.starts_with("overlapping location")) continue;
        problems.push_back(locate_link_entry(stages, entry));
        problems.back().severity = entry.severity;
    }
    return problems;
}

} // namespace shadelab
