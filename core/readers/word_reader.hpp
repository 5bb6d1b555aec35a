#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace shadelab {

/// A text file's bytes in an 8-bit encoding, with no byte-order mark.
[[nodiscard]] std::string as_plain_text(std::string bytes);

/// Walks the words of a text PLY, STL or OFF file. A word that starts with "#" starts a comment.
class WordReader {
public:
    explicit WordReader(std::string_view text) : rest_(text) {}

    /// On this line or a later one. Empty at the end of the text.
    std::string_view word();
    [[nodiscard]] bool at_line_end();
    /// Moves on to the next line, and returns what was left of this one.
    std::string_view rest_of_line();

    // These throw if the next word is none. NaN and infinity are numbers.
    [[nodiscard]] double number();
    [[nodiscard]] std::uint64_t whole_number();

    [[nodiscard]] std::string_view rest() const { return rest_; }
    [[nodiscard]] int line() const { return line_; }
    [[noreturn]] void fail(std::string message) const;

private:
    /// Fails at the end of the text.
    std::string_view needed_word();

    std::string_view rest_;
    int line_ = 1;
};

} // namespace shadelab
