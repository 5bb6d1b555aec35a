#include "app/workspace/recovery.hpp"
#include "app/workspace/settings.hpp"
#include "core/base/json.hpp"
#include "core/base/legacy_encoding.hpp"
#include "core/os/read.hpp"
#include "core/os/watcher.hpp"
#include "core/scene/open.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace shadelab::test {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

const std::string odd = "caf\xE9 \x95\x5C \xFF";

nlohmann::json parse(std::string_view text) {
    nlohmann::json json = nlohmann::json::parse(mask_bytes(text));
    unmask_bytes(json);
    return json;
}

TEST(JsonBytes, AByteThatIsNotUtf8IsALoneSurrogate) {
    EXPECT_EQ(dump_json("caf\xE9"), R"("caf\udce9")");
    EXPECT_EQ(parse(R"("caf\uDCE9")"), "caf\xE9");
    EXPECT_EQ(parse(R"("\ud83d\udca1")"), "💡");
}

TEST(JsonBytes, ValidTextIsWrittenAsTheLibraryWritesIt) {
    const nlohmann::json json{{"é\\u0000e9", {"💡", "\\udce9", "\0e9\n\""s, 1.5}}};
    EXPECT_EQ(dump_json(json, 2), json.dump(2));
    EXPECT_EQ(parse(json.dump()), json);
}

TEST(JsonBytes, AnyTwoBytesComeBack) {
    std::string bytes;
    for (int first = 0; first < 256; ++first)
        for (const char second : "\0\\u0e\x80\xA9\xBF\xED"s)
            bytes += {static_cast<char>(first), second};
    const nlohmann::json json{{bytes, bytes}};
    EXPECT_EQ(parse(dump_json(json)), json);
}

TEST(OddNames, RecentFilesKeepEveryByte) {
    const TempDir dir;
    Settings settings;
    remember_file(settings, dir / odd);
    save_settings(settings, dir / (odd + "/settings.json"));
    EXPECT_EQ(load_settings(dir / (odd + "/settings.json")), settings);
}

TEST(OddNames, RecoveryBringsBackTheEditsOfSuchAFile) {
    const TempDir dir;
    const Path shader = dir.write(odd + '/' + odd + ".frag", "void main() {}\n");
    const Path preset = dir / (odd + '/' + odd + ".json");
    {
        Workspace workspace(with_files({}, std::array{shader}, 0));
        workspace.save_preset_as(preset);
        workspace.open_document(shader)->buffer().replace_all("edited");
        Recovery recovery(dir / "state", [] {});
        recovery.keep(workspace.snapshot(), workspace.preset());
        recovery.leave_behind();
    }
    Workspace recovered = recover(find_leftovers(dir / "state").at(0));
    EXPECT_EQ(recovered.preset(), preset);
    EXPECT_EQ(recovered.scene().views[0].fragment, shader);
    recovered.save_files();
    EXPECT_EQ(read_bytes(shader), "edited");
}

TEST(OddNames, AreWatched) {
    const TempDir dir;
    const Path file = dir.write(odd + '/' + odd, "old");
    FileWatcher watcher({});
    watcher.watch({file});
    dir.write(odd + '/' + odd, "new");
    EXPECT_TRUE(eventually([&] { return watcher.take_changes().contains(file); }));
}

TEST(LegacyEncoding, IsGuessedFromTheBytes) {
    const auto guess = [](std::string_view bytes) {
        return std::string(guess_legacy_encoding(bytes).value_or("none"));
    };
    EXPECT_THAT(guess("// \x8C\xF5\x82\xCC\x8C\xFC\x82\xAB\n"), HasSubstr("cp932"));
    EXPECT_THAT(guess("// \xB9\xE2\xD5\xD5\n"), HasSubstr("GBK"));
    EXPECT_THAT(guess("// \xF1\xE2\xE5\xF2\xE0 \xE8\n"), HasSubstr("1251"));
    EXPECT_THAT(guess("\x1B$B8w\x1B(B"), HasSubstr("ISO-2022-JP"));
    EXPECT_EQ(guess("// Gr\xF6\xDF"
                    "e der Fl\xE4"
                    "che, \x93so\x94, \xE0 la lumi\xE8re\n"),
              "none");
    EXPECT_THAT(guess("// 光の向き \xE9\n"), HasSubstr("stray"));
    EXPECT_EQ(guess("// 光"), "none");
}

TEST(LegacyEncoding, Utf32IsNamed) {
    const TempDir dir;
    for (const std::string& bytes : {"\xFF\xFE\0\0v\0\0\0"s, "\0\0\0v\0\0\0o"s})
        EXPECT_THAT(problem_of([&] { return read_text_file(dir.write("a", bytes), shader_limit); }).message,
                    HasSubstr("UTF-32"));
}

TEST(LegacyEncoding, ASaveKeepsACharacterThatEndsLikeABackslash) {
    const std::string bytes = "// \x95\x5C\r\n#define A \\\r\n1\r\n";
    const DecodedText decoded = decode_text(bytes);
    EXPECT_EQ(std::ranges::count(decoded.text, '\\'), 1);
    EXPECT_EQ(encode_text(decoded.text, decoded.format), bytes);
}

} // namespace
} // namespace shadelab::test
