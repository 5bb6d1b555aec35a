#include "core/base/legacy_encoding.hpp"

#include "core/base/decode.hpp"
#include "core/base/strings.hpp"

#include <algorithm>

namespace shadelab {
namespace {

using namespace std::string_view_literals;

bool is_utf32(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return true;
    const auto ascii_at = [&](std::size_t first) { // Of the first two characters.
        for (std::size_t at = 0; at < 8; ++at)
            if ((bytes[at] != 0) != (at % 4 == first)) return false;
        return true;
    };
    return bytes.size() >= 8 && (ascii_at(0) || ascii_at(3));
}

bool is_mostly_utf8(std::string_view bytes) {
    std::size_t good = 0;
    std::size_t stray = 0;
    while (!bytes.empty()) {
        const std::size_t length = utf8_length(bytes);
        good += length > 1 ? length : 0;
        stray += length == 0 ? 1 : 0;
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return good >= 6 * stray;
}

/// The bytes above ASCII, read as the first halves of two-byte characters.
struct Pairs {
    int count = 0;
    int low_first = 0; ///< Below 0xA0, where Shift JIS has its kana and commoner kanji.
    int western = 0;   ///< As likely an accent and the letter after it: alone, and ending in ASCII.
    int broken = 0;    ///< With a second half that no such encoding has.
};

Pairs count_pairs(std::string_view bytes) {
    const auto byte = [&](std::size_t at) { return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0; };
    Pairs pairs;
    for (std::size_t at = 0, last_end = std::string_view::npos; at < bytes.size(); ++at) {
        if (byte(at) < 0x80) continue;
        const int second = byte(at + 1);
        const bool alone = at != last_end && byte(at + 2) < 0x80;
        ++pairs.count;
        pairs.low_first += byte(at) < 0xA0 ? 1 : 0;
        pairs.broken += second < 0x40 ? 1 : 0;
        pairs.western += alone && second < 0x80 && second != '\\' && second != '@' ? 1 : 0;
        last_end = ++at + 1;
    }
    return pairs;
}

} // namespace

std::optional<std::string_view> guess_legacy_encoding(std::string_view bytes) {
    if (is_utf32(bytes)) return "UTF-32";
    if (is_utf16(bytes)) return std::nullopt;
    if (is_utf8(bytes)) return contains(bytes, "\x1B$B") ? std::optional("ISO-2022-JP"sv) : std::nullopt;
    if (is_mostly_utf8(bytes)) return "UTF-8 with stray bytes";
    const Pairs pairs = count_pairs(bytes);
    if (2 * pairs.western >= pairs.count) return std::nullopt;
    if (20 * pairs.broken > pairs.count) return "a code page such as Windows-1251 or KOI8-R";
    return 2 * pairs.low_first > pairs.count ? "Shift JIS (cp932)" : "a code page such as GBK, Big5, EUC-KR or EUC-JP";
}

} // namespace shadelab
