#include "core/extract/string_values.hpp"

#include "core/base/strings.hpp"

#include <algorithm>

namespace shadelab::extract {
namespace {

using Fields = HostToken::Fields;

/// Returns the length of the escape. Those that spell a character by its number stay, as they occur only in comments.
std::size_t add_escape(TracedText& traced, std::string_view text) {
    const char letter = text[1];
    if (letter == 'n')
        traced.write("\n", text.data());
    else if (letter == 't' || letter == 's')
        traced.write("  ", text.data()); // As wide as the escape, so that columns hold.
    else if (contains("\\'\"`$", {&letter, 1}))
        traced.copy(text.substr(1, 1));
    else if (letter != '\n' && letter != 'r' && letter != '0')
        traced.copy(text.substr(0, 2));
    return 2;
}

/// Up to the brace that closes the one that `text` starts with.
std::string_view field_expression(std::string_view text) {
    int depth = 0;
    const auto closes = [&](char c) { return (depth += c == '{' ? 1 : c == '}' ? -1 : 0) == 0; };
    return {text.begin() + 1, std::ranges::find_if(text, closes)};
}

} // namespace

void add_string_value(TracedText& traced, const HostToken& literal, const PasteField& paste) {
    const std::string_view field = literal.fields == Fields::dollar ? "${" : "{";
    for (std::string_view rest = literal.body; !rest.empty();) {
        std::size_t length = 1;
        if (literal.has_escapes && rest[0] == '\\' && rest.size() > 1) {
            length = add_escape(traced, rest);
        } else if (literal.fields == Fields::braces && (rest.starts_with("{{") || rest.starts_with("}}"))) {
            traced.copy(rest.substr(0, 1));
            length = 2;
        } else if (literal.fields != Fields::none && rest.starts_with(field)) {
            const std::string_view expression = field_expression(rest.substr(field.size() - 1));
            paste(traced, expression);
            length = field.size() + expression.size() + 1;
        } else {
            traced.copy(rest.substr(0, 1));
        }
        rest.remove_prefix(std::min(length, rest.size()));
    }
}

} // namespace shadelab::extract
