#include "core/readers/word_reader.hpp"

#include "core/base/decode.hpp"
#include "core/base/numbers.hpp"
#include "core/base/strings.hpp"
#include "core/readers/obj_syntax.hpp"
#include "core/readers/reading.hpp"

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

bool is_space(char c) {
    return static_cast<unsigned char>(c) <= ' ';
}

template <class Number>
bool parse(std::string_view word, Number& value) {
    return read_number(word.substr(word.starts_with('+') ? 1 : 0), value);
}

} // namespace

std::string as_plain_text(std::string bytes) {
    if (is_utf16(std::string_view(bytes).substr(0, 32))) return decode_text(bytes).text;
    if (bytes.starts_with(utf8_byte_order_mark)) bytes.erase(0, utf8_byte_order_mark.size());
    return bytes;
}

bool WordReader::at_line_end() {
    while (!rest_.empty() && is_space(rest_[0]) && !is_line_end(rest_[0]))
        rest_.remove_prefix(1);
    return rest_.empty() || is_line_end(rest_[0]) || rest_[0] == '#';
}

std::string_view WordReader::rest_of_line() {
    const std::string_view text(rest_.begin(), std::ranges::find_if(rest_, is_line_end));
    rest_.remove_prefix(text.size());
    if (rest_.empty()) return trim(text);
    rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : 1);
    ++line_;
    return trim(text);
}

std::string_view WordReader::word() {
    while (at_line_end() && !rest_.empty())
        rest_of_line();
    const std::string_view text(rest_.begin(), std::ranges::find_if(rest_, is_space));
    rest_.remove_prefix(text.size());
    return text;
}

std::string_view WordReader::needed_word() {
    const std::string_view text = word();
    if (text.empty()) fail("the file is cut short");
    return text;
}

double WordReader::number() {
    const std::string_view text = needed_word();
    double value = 0;
    if (parse(text, value)) return value;
    if (const std::optional<double> mended = number_of_word(text)) return *mended;
    if (spells_non_finite(text)) return std::nan("");
    fail(quote_word(text) + " is not a number" + (rest_.empty() ? "; the file seems to be cut short" : ""));
}

std::uint64_t WordReader::whole_number() {
    const std::string_view text = needed_word();
    std::uint64_t value = 0;
    if (!parse(text, value)) fail(quote_word(text) + " is not a count or an index");
    return value;
}

void WordReader::fail(std::string message) const {
    refuse_mesh(std::move(message), line_);
}

} // namespace shadelab
