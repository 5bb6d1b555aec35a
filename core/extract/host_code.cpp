#include "core/extract/host_code.hpp"

#include "core/base/strings.hpp"
#include "core/extract/clues.hpp"

#include <algorithm>

namespace shadelab::extract {

using Kind = HostToken::Kind;

HostCode::HostCode(std::string_view text, Language language)
    : text_(text), language_(language), tokens_(lex_host(text, language)) {
    std::vector<std::size_t> open;
    for (std::size_t at = 0; at < size(); ++at) {
        const HostToken& token = tokens_[at];
        closers_.push_back(at);
        if ((token == ")" || token == "]" || token == "}") && !open.empty()) {
            closers_[open.back()] = at;
            open.pop_back();
        }
        depths_.push_back(static_cast<int>(open.size()));
        if (token == "(" || token == "[" || token == "{") open.push_back(at);
    }
}

bool HostCode::reads(std::size_t at, std::initializer_list<std::string_view> texts) const {
    return std::ranges::all_of(texts, [&](std::string_view text) { return (*this)[at++] == text; });
}

std::string_view HostCode::source(std::size_t first, std::size_t last) const {
    return {tokens_.at(first).text.data(), tokens_.at(last).text.data() + tokens_.at(last).text.size()};
}

std::size_t HostCode::end_of_operand(std::size_t at) const {
    for (const std::size_t first = at; at < size(); at = closer(at) + 1) {
        const HostToken& token = tokens_[at];
        const bool ends = token.kind == Kind::symbol && (contains("+,;)]}?", token.text) || token == "<<");
        if (ends || (at > first && token.starts_line)) break;
    }
    return at;
}

std::string_view HostCode::indent(std::size_t at) const {
    constexpr std::size_t longest_line = 400;
    const std::size_t offset = tokens_.at(at).text.data() - text_.data();
    std::string_view line = text_.substr(offset - std::min(offset, longest_line), std::min(offset, longest_line));
    line.remove_prefix(line.rfind('\n') + 1);
    return line.substr(0, line.find_first_not_of(" \t"));
}

HostCode::Target HostCode::target(std::size_t at) const {
    const HostCode& code = *this;
    if (reads(at - 3, {"#", "define"})) return {code[at - 1].text, true};
    constexpr int most_between = 8;
    bool unchanged = true;
    for (int between = 0; code[at - 1] != "=" && code[at - 1] != ":"; ++between) {
        const HostToken& token = code[--at];
        const bool is_word = token.kind == Kind::word;
        const bool is_link =
            token == "(" || token == "[" || token == "." || token == "@" || (token == "{" && between == 0);
        if (between == most_between || token == "return" || !(is_word || is_link)) return {};
        unchanged = unchanged && (!is_word || is_among(token.text, "glsl vert frag string raw textwrap dedent"));
    }
    const bool assigns = code[--at] == "=";
    if (reads(at - 2, {"[", "]"})) at -= 2;
    if (assigns && code[at - 2] == ":" && is_among(code[at - 1].text, "string str")) at -= 2; // Its declared type.
    const HostToken& name = code[at - 1];
    if (name.kind == Kind::string) return {name.body};
    return name.kind == Kind::word ? Target{name.text, assigns && unchanged} : Target{};
}

} // namespace shadelab::extract
