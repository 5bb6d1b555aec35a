#include "tests/ui/window_test.hpp"

namespace shadelab::test {
namespace {

using SystemFonts = WindowTest;

TEST_F(SystemFonts, EachChineseJapaneseAndKoreanCharacterHasAGlyphOfItsOwn) {
    folder.write("a.frag", flat_shader("0, 1, 0") + "// 光\n// 影\n// ひ\n// 빛\n");
    start({"a.frag"});
    ASSERT_TRUE(shows(green));
    static_cast<void>(at_rest());
    const int first = static_cast<int>(std::ranges::count(flat_shader(""), '\n')) + 1;
    std::vector<Image> glyphs;
    for (int line = first; line < first + 4; ++line) {
        const Image glyph = desktop.screenshot({code(line, 4) - glm::ivec2(3, 6), {14, 12}});
        EXPECT_EQ(std::ranges::count(glyphs, glyph), 0) << "line " << line << " shows a placeholder";
        glyphs.push_back(glyph);
    }
}

} // namespace
} // namespace shadelab::test
