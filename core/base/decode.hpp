#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace shadelab {

inline constexpr std::string_view utf8_byte_order_mark = "\xEF\xBB\xBF";

enum class Encoding { utf8, utf16le, utf16be, windows1252 };
enum class LineEnd { lf, crlf, cr };

/// How a text file was stored, so that a save can store it the same way.
struct TextFormat {
    Encoding encoding = Encoding::utf8;
    bool byte_order_mark = false;
    LineEnd line_end = LineEnd::lf;

    bool operator==(const TextFormat&) const = default;
};

struct DecodedText {
    std::string text; ///< Valid UTF-8 with "\n" line ends and no byte-order mark.
    TextFormat format;
};

[[nodiscard]] bool is_utf8(std::string_view bytes);
/// The length of the UTF-8 character that `bytes` start with, or else 0.
[[nodiscard]] std::size_t utf8_length(std::string_view bytes);

/// A file's name as UTF-8, to be shown. Any other byte is read as Windows-1252.
[[nodiscard]] std::string readable(std::string_view name);

/// True if a file that starts with `head` is UTF-16, by its byte-order mark or by where its zero bytes fall.
[[nodiscard]] bool is_utf16(std::string_view head);

/// Takes any bytes. What is neither UTF-16 nor valid UTF-8 is read as Windows-1252. Of mixed line ends, the format
/// records the commonest.
[[nodiscard]] DecodedText decode_text(std::string_view bytes);

/// The inverse of `decode_text`. Text that Windows-1252 cannot hold is stored as UTF-8, so no character is lost.
[[nodiscard]] std::string encode_text(std::string_view text, TextFormat format);

/// `bytes` changed as little as can be, so that they decode to `text`. Nothing if their encoding cannot hold it.
[[nodiscard]] std::optional<std::string> reencode(std::string_view bytes, std::string_view text);

} // namespace shadelab
