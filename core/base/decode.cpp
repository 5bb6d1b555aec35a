#include "core/base/decode.hpp"

#include <utf8.h>

#include <algorithm>
#include <iterator>
#include <optional>

namespace shadelab {
namespace {

constexpr char32_t byte_order_mark = 0xFEFF;
constexpr char32_t replacement_character = 0xFFFD;

/// Bytes 0x80 to 0x9F, the only ones where Windows-1252 is not Latin-1. The five unassigned ones stand for themselves.
constexpr std::u32string_view windows1252_extras = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
static_assert(windows1252_extras.size() == 32);

/// In Shift JIS, GBK and Big5, a character can end in the byte of a backslash. At the end of a comment it would swallow
/// the next line, so there it is read as this look-alike.
constexpr char32_t false_backslash = U'∖';

bool may_be_false_backslash(std::string_view before, std::string_view after) {
    return !before.empty() && static_cast<unsigned char>(before.back()) >= 0x80 &&
           (after.empty() || after[0] == '\n' || after[0] == '\r');
}

bool is_ascii(std::string_view text) {
    return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
}

std::optional<Encoding> utf16_byte_order(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE")) return Encoding::utf16le;
    if (bytes.starts_with("\xFE\xFF")) return Encoding::utf16be;

    // Source text is largely ASCII, whose high bytes are zero. Other 8-bit text has no zeros at all.
    const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 2048);
    std::size_t first_zero = 0;
    std::size_t second_zero = 0;
    for (std::size_t i = 0; i < units; ++i) {
        first_zero += bytes[2 * i] == 0 ? 1 : 0;
        second_zero += bytes[2 * i + 1] == 0 ? 1 : 0;
    }
    if (second_zero * 4 > units && second_zero > first_zero * 4) return Encoding::utf16le;
    if (first_zero * 4 > units && first_zero > second_zero * 4) return Encoding::utf16be;
    return std::nullopt;
}

std::string from_utf16(std::string_view bytes, Encoding encoding) {
    const std::size_t high = encoding == Encoding::utf16le ? 1 : 0;
    const auto unit_at = [&](std::size_t at) -> char32_t {
        if (at + 1 >= bytes.size()) return replacement_character;
        return static_cast<unsigned char>(bytes[at + high]) << 8U | static_cast<unsigned char>(bytes[at + 1 - high]);
    };
    std::string text;
    text.reserve(bytes.size() / 2);
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
        char32_t code = unit_at(at);
        if ((code & 0xFC00U) == 0xD800 && (unit_at(at + 2) & 0xFC00U) == 0xDC00) {
            at += 2;
            code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit_at(at) & 0x3FFU);
        } else if ((code & 0xF800U) == 0xD800) {
            code = replacement_character; // Half of a surrogate pair.
        }
        utf8::unchecked::append(code, std::back_inserter(text));
    }
    return text;
}

std::string to_utf16(std::string_view text, TextFormat format) {
    std::u16string units(format.byte_order_mark ? 1 : 0, byte_order_mark);
    utf8::utf8to16(text.begin(), text.end(), std::back_inserter(units));
    const unsigned first_shift = format.encoding == Encoding::utf16le ? 0 : 8;
    std::string bytes;
    for (const char16_t unit : units) {
        bytes += static_cast<char>(unit >> first_shift);
        bytes += static_cast<char>(unit >> (8 - first_shift));
    }
    return bytes;
}

std::string from_windows1252(std::string_view bytes) {
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); ++at) {
        const auto byte = static_cast<unsigned char>(bytes[at]);
        char32_t code = byte >= 0x80 && byte < 0xA0 ? windows1252_extras[byte - 0x80] : byte;
        if (byte == '\\' && may_be_false_backslash(bytes.substr(0, at), bytes.substr(at + 1))) code = false_backslash;
        utf8::unchecked::append(code, std::back_inserter(text));
    }
    return text;
}

/// Nothing if the bytes would not read back as `text`.
std::optional<std::string> to_windows1252(std::string_view text) {
    std::string bytes;
    for (auto at = text.begin(); at != text.end();) {
        const char32_t code = utf8::next(at, text.end());
        const std::size_t extra = windows1252_extras.find(code);
        if (extra != std::u32string_view::npos)
            bytes += static_cast<char>(0x80 + extra);
        else if (code == false_backslash && may_be_false_backslash(bytes, {at, text.end()}))
            bytes += '\\';
        else if (code < 0x80 || (code >= 0xA0 && code <= 0xFF))
            bytes += static_cast<char>(code);
        else
            return std::nullopt;
    }
    if (is_utf8(bytes) && !is_ascii(bytes)) return std::nullopt;
    return bytes;
}

/// Turns every line end into "\n" and returns the kind that was commonest.
LineEnd normalise_line_ends(std::string& text) {
    if (text.find('\r') == std::string::npos) return LineEnd::lf;
    std::size_t lf = 0;
    std::size_t crlf = 0;
    std::size_t cr = 0;
    std::size_t length = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\n') {
            ++lf;
        } else if (text[at] == '\r' && text[at + 1] == '\n') {
            ++crlf;
            ++at;
        } else if (text[at] == '\r') {
            ++cr;
            text[at] = '\n';
        }
        text[length++] = text[at];
    }
    text.resize(length);
    if (crlf >= lf && crlf >= cr) return LineEnd::crlf;
    return cr > lf ? LineEnd::cr : LineEnd::lf;
}

std::string with_line_ends(std::string_view text, LineEnd line_end) {
    std::string result;
    result.reserve(text.size());
    for (const char c : text) {
        if (c == '\n' && line_end != LineEnd::lf) result += '\r';
        if (c != '\n' || line_end != LineEnd::cr) result += c;
    }
    return result;
}

/// Where in `bytes` the part of their decoded text that comes after `before` starts.
std::size_t byte_offset(std::string_view bytes, TextFormat format, std::string_view before) {
    const bool is_wide = format.encoding == Encoding::utf16le || format.encoding == Encoding::utf16be;
    const std::string crlf = encode_text("\n", {format.encoding, false, LineEnd::crlf});
    std::size_t offset = encode_text("", format).size();
    while (!before.empty()) {
        const std::size_t length = std::max<std::size_t>(utf8_length(before), 1);
        if (before[0] == '\n' && bytes.substr(offset).starts_with(crlf))
            offset += crlf.size();
        else
            offset += is_wide ? (length == 4 ? 4 : 2) : format.encoding == Encoding::utf8 ? length : 1;
        before.remove_prefix(length);
    }
    return std::min(offset, bytes.size());
}

} // namespace

bool is_utf8(std::string_view bytes) {
    return utf8::is_valid(bytes.begin(), bytes.end());
}

std::size_t utf8_length(std::string_view bytes) {
    for (std::size_t length = 1; length <= std::min<std::size_t>(bytes.size(), 4); ++length)
        if (static_cast<unsigned char>(bytes[0]) < 0x80 || is_utf8(bytes.substr(0, length))) return length;
    return 0;
}

std::string readable(std::string_view name) {
    std::string text;
    while (!name.empty()) {
        const std::size_t length = utf8_length(name);
        text += length > 0 ? name.substr(0, length) : from_windows1252(name.substr(0, 1));
        name.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

bool is_utf16(std::string_view head) {
    return utf16_byte_order(head).has_value();
}

DecodedText decode_text(std::string_view bytes) {
    DecodedText decoded;
    TextFormat& format = decoded.format;
    if (const auto byte_order = utf16_byte_order(bytes)) {
        format.encoding = *byte_order;
        format.byte_order_mark = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
        decoded.text = from_utf16(bytes.substr(format.byte_order_mark ? 2 : 0), format.encoding);
    } else {
        format.byte_order_mark = bytes.starts_with(utf8_byte_order_mark);
        if (format.byte_order_mark) bytes.remove_prefix(utf8_byte_order_mark.size());
        if (!is_utf8(bytes)) format.encoding = Encoding::windows1252;
        decoded.text = format.encoding == Encoding::utf8 ? std::string(bytes) : from_windows1252(bytes);
    }
    format.line_end = normalise_line_ends(decoded.text);
    return decoded;
}

std::string encode_text(std::string_view text, TextFormat format) {
    std::string valid;
    // The trailing spaces let a sequence that is cut short be replaced like any other bad one.
    const std::string padded = with_line_ends(text, format.line_end) + "   ";
    utf8::replace_invalid(padded.begin(), padded.end(), std::back_inserter(valid));
    valid.resize(valid.size() - 3);

    if (format.encoding == Encoding::utf16le || format.encoding == Encoding::utf16be) return to_utf16(valid, format);
    if (format.encoding == Encoding::windows1252) valid = to_windows1252(valid).value_or(valid);
    return format.byte_order_mark ? std::string(utf8_byte_order_mark) + valid : valid;
}

std::optional<std::string> reencode(std::string_view bytes, std::string_view text) {
    const auto [old, format] = decode_text(bytes);
    // Whole lines are replaced, so that no character is cut.
    const std::size_t alike = std::ranges::mismatch(old, text).in1 - old.begin();
    const std::size_t head = std::string_view(old).substr(0, alike).rfind('\n') + 1;
    const std::string_view old_rest = std::string_view(old).substr(head);
    const std::string_view rest = text.substr(head);
    const std::size_t alike_at_end =
        std::mismatch(rest.rbegin(), rest.rend(), old_rest.rbegin(), old_rest.rend()).first - rest.rbegin();
    const std::size_t tail = rest.size() - std::min(rest.find('\n', rest.size() - alike_at_end), rest.size());

    std::string result(bytes.substr(0, byte_offset(bytes, format, text.substr(0, head))));
    result += encode_text(rest.substr(0, rest.size() - tail), {format.encoding, false, format.line_end});
    result += bytes.substr(byte_offset(bytes, format, std::string_view(old).substr(0, old.size() - tail)));
    return decode_text(result).text == text ? std::optional(result) : std::nullopt;
}

} // namespace shadelab
