#include "core/extract/gaps.hpp"

#include "core/base/strings.hpp"
#include "core/extract/host_tokens.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab::extract {
namespace {

constexpr std::string_view opening = "/* pasted by the host: ";
constexpr std::size_t longest_quote = 40;

bool is_inside_statement(std::string_view before) {
    const std::size_t last = before.find_last_not_of(" \t");
    return last != std::string_view::npos && !contains("\n;{}", before.substr(last, 1)) &&
           !before.substr(0, last + 1).ends_with("*/");
}

} // namespace

void add_gap(TracedText& traced, std::string_view expression) {
    std::string quote(trim(expression.substr(0, longest_quote)));
    std::ranges::replace_if(
        quote, [](char c) { return c < ' ' || c > '~' || c == '/'; }, ' ');
    std::string name;
    if (is_inside_statement(traced.text))
        for (const char c : quote)
            if (is_word_character(c) || (c == '.' && !name.empty())) name += c == '.' ? '_' : c;
    traced.write(fmt::format("{}{}{} */", name, opening, quote), expression.data());
}

Problems gap_warnings(std::string_view glsl, const std::string& file) {
    Problems warnings;
    if (!contains(glsl, opening)) return warnings;
    int number = 0;
    for (const std::string_view line : split(glsl, '\n')) {
        ++number;
        const std::size_t at = line.find(opening);
        if (at == std::string_view::npos) continue;
        const std::string_view rest = line.substr(at + opening.size());
        warnings.push_back(warning(
            file,
            fmt::format("the host program pastes in `{}` here, which is known only when it runs; write it out in place",
                        trim(rest.substr(0, rest.find("*/")))),
            number));
    }
    return warnings;
}

} // namespace shadelab::extract
