#include "core/base/decode.hpp"
#include "core/base/strings.hpp"
#include "tests/fuzz/fuzz.hpp"

#include <utf8.h>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace shadelab;
    const std::string_view bytes = fuzz::as_text(data, size);
    const DecodedText decoded = decode_text(bytes);
    fuzz::require(utf8::is_valid(decoded.text.begin(), decoded.text.end()), "the text is UTF-8");
    fuzz::require(!contains(decoded.text, "\r"), "the text has only line feeds");

    const std::string encoded = encode_text(decoded.text, decoded.format);
    const bool may_mix_line_ends = contains(bytes, "\r") && contains(bytes, "\n");
    const bool may_have_lost_units = is_utf16(bytes) && contains(decoded.text, "\uFFFD");
    fuzz::require(may_mix_line_ends || may_have_lost_units || encoded == bytes, "a save changes no byte");

    const std::string mended = encode_text(bytes, {});
    fuzz::require(utf8::is_valid(mended.begin(), mended.end()), "any text can be saved");
    return 0;
}
