#include "core/extract/stringify.hpp"

#include "core/base/strings.hpp"
#include "core/extract/string_values.hpp"

#include <algorithm>
#include <utility>

namespace shadelab::extract {
namespace {

using Kind = HostToken::Kind;

constexpr std::size_t longest_definition = 200;

/// Up to `most` arguments of the list that opens at `open`. The last takes all that remain.
std::vector<std::string_view> arguments(const HostCode& code, std::size_t open, std::size_t most) {
    std::vector<std::string_view> found;
    for (std::size_t start = open, at = open + 1; at <= code.closer(open); at = code.closer(at) + 1)
        if (at == code.closer(open) || (code[at] == "," && found.size() + 1 < most)) {
            const std::string_view between = code.source(start, at);
            found.push_back(trim(between.substr(1, between.size() - 2)));
            start = at;
        }
    return found;
}

/// People write \n in an argument to end a directive, and the compiler takes it as an escape.
void add_argument(TracedText& traced, std::string_view argument) {
    if (!argument.empty()) add_string_value(traced, {.has_escapes = true, .body = argument}, {});
}

} // namespace

Stringifiers::Stringifiers(const HostCode& code) : code_(code) {
    if (code.language() != Language::c) return;
    std::size_t name = 0; // Of the macro with parameters that this line defines.
    for (std::size_t at = 0; at < code.size(); ++at) {
        if (code[at].starts_line) name = code.reads(at, {"#", "define"}) && code[at + 3] == "(" ? at + 2 : 0;
        const bool is_operator = code[at] == "#" && code[at - 1] != "#" && code[at + 1] != "#";
        if (name > 0 && is_operator && at > name && at < name + longest_definition)
            definitions_[code[name].text] = name;
        if (code.reads(at, {"void", "main", "("})) mains_.push_back(at);
    }
}

bool Stringifiers::is_call(std::size_t at) const {
    if (code_[at].kind != Kind::word || code_[at + 1] != "(" || code_[at - 1] == "define") return false;
    const std::size_t end = code_.closer(at + 1);
    if (definitions_.contains(code_[at].text)) return end > at + 1;
    const auto main = std::ranges::upper_bound(mains_, at);
    return main != mains_.end() && *main < end && code_.depth(*main) == code_.depth(at) + 1;
}

void Stringifiers::expand(TracedText& traced, std::size_t call) const {
    const auto definition = definitions_.find(code_[call].text);
    if (definition == definitions_.end()) {
        const bool has_version = code_[call + 2].kind == Kind::number;
        const std::vector<std::string_view> given = arguments(code_, call + 1, has_version ? 2 : 1);
        if (given.size() == 2) traced.write("#version " + std::string(given[0]) + '\n', given[0].data());
        return add_argument(traced, given.back());
    }
    const std::size_t open = definition->second + 1;
    const std::vector<std::string_view> parameters = arguments(code_, open, longest_definition);
    std::vector<std::string_view> given = arguments(code_, call + 1, parameters.size());
    for (std::size_t at = code_.closer(open) + 1; at < open + longest_definition && !code_[at].starts_line; ++at) {
        if (code_[at].kind == Kind::string && code_[at].fields == HostToken::Fields::none)
            add_string_value(traced, code_[at], {});
        const std::string_view name = code_[at] == "__VA_ARGS__" ? "..." : code_[at].text;
        const std::size_t index = std::ranges::find(parameters, name) - parameters.begin();
        if (code_[at - 1] == "#" && index < given.size()) add_argument(traced, std::exchange(given[index], {}));
    }
}

} // namespace shadelab::extract
