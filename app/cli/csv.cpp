#include "app/cli/csv.hpp"

#include "core/base/decode.hpp"
#include "core/base/strings.hpp"

#include <algorithm>

namespace shadelab {
namespace {

bool would_be_converted(std::string_view text) {
    const std::string lower = to_lower(trim(text));
    if (lower.empty()) return false;
    const bool is_formula = contains("=+-@", lower.substr(0, 1));
    const bool is_number = lower.find_first_not_of("0123456789.,:/-+ e%$()") == std::string::npos &&
                           lower.find_first_of("0123456789") != std::string::npos && lower[0] != 'e';
    return is_formula || is_number || lower == "true" || lower == "false";
}

} // namespace

std::string one_line(std::string_view text) {
    std::string line = readable(text);
    std::ranges::replace_if(
        line, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
    return line;
}

std::string csv_text(std::string_view text) {
    const std::string line = one_line(text);
    std::string field = would_be_converted(line) ? "\"'" : "\"";
    for (const char byte : line)
        field.append(byte == '"' ? 2 : 1, byte);
    return field + '"';
}

} // namespace shadelab
