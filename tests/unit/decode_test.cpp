#include "core/base/decode.hpp"

#include <gmock/gmock.h>

namespace shadelab {
namespace {

using namespace std::string_literals;

TEST(Decode, RecognisesEachEncoding) {
    for (const std::string& bytes :
         {"a\xE2\x82\xAC\n"s, "\xEF\xBB\xBF\x61\xE2\x82\xAC\r"s, "a\x80\r\n"s, "\xFF\xFE\x61\0\xAC\x20\n\0"s,
          "\xFE\xFF\0a\x20\xAC\0\r\0\n"s, "a\0\xAC\x20\n\0"s, "\0a\x20\xAC\0\n"s}) {
        const DecodedText decoded = decode_text(bytes);
        EXPECT_EQ(decoded.text, "a€\n");
        EXPECT_EQ(encode_text(decoded.text, decoded.format), bytes);
    }
}

TEST(Decode, RoundTripsEveryWindows1252Byte) {
    std::string bytes;
    for (int byte = 0x20; byte <= 0xFF; ++byte)
        bytes += static_cast<char>(byte);
    const DecodedText decoded = decode_text(bytes);
    EXPECT_EQ(decoded.format.encoding, Encoding::windows1252);
    EXPECT_EQ(encode_text(decoded.text, decoded.format), bytes);
}

TEST(Decode, JoinsSurrogatePairsAndReplacesHalves) {
    EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8\x00\xDE"s).text, "\U0001F600");
    EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8\x61\0\x61"s).text, "\uFFFDa\uFFFD");
}

TEST(Decode, RecordsTheCommonestOfMixedLineEnds) {
    const DecodedText decoded = decode_text("a\r\nb\nc\r\nd\re");
    EXPECT_EQ(decoded.text, "a\nb\nc\nd\ne");
    EXPECT_EQ(decoded.format.line_end, LineEnd::crlf);
}

TEST(Decode, StoresAsUtf8WhatWindows1252WouldLose) {
    for (const std::string_view text : {"é λ", "Ã©"})
        EXPECT_EQ(encode_text(text, {Encoding::windows1252}), text);
}

TEST(Decode, EncodesBrokenUtf8WithReplacementCharacters) {
    EXPECT_EQ(encode_text("a\xE2\x82", {}), "a\uFFFD");
}

} // namespace
} // namespace shadelab
