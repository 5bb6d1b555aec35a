#include "tests/ui/window_test.hpp"

namespace shadelab::test {
namespace {

using HostFiles = WindowTest;

std::string page(std::string_view rgb, const std::string& before = "") {
    return before + "<script id=\"f\" type=\"x-shader/x-fragment\">\n" + flat_shader(rgb) + "</script>\n";
}

TEST_F(HostFiles, APageIsReloadedAndSavedInPlace) {
    start({folder.write("a.html", page("0, 1, 0"))});
    ASSERT_TRUE(shows(green));
    folder.write("a.html", page("0, 0, 1", "<p>\n"));
    ASSERT_TRUE(shows(blue));
    const std::string paint_red = "void main() { color = vec4(1, 0, 0, 1); }";
    replace_line(5, paint_red);
    ASSERT_TRUE(shows(red));
    desktop.press("ctrl+s");
    EXPECT_TRUE(holds("a.html", page("1, 0, 0", "<p>\n")));
}

TEST_F(HostFiles, AShaderInPiecesIsOfferedAFileOfItsOwn) {
    const std::string code = "s = \"void main() {\\n\"\n\"gl_FragColor = vec4(0, 1, 0, 1);\\n\"\n\"}\";\n";
    start({folder.write("a.c", code)});
    ASSERT_TRUE(shows(green));
    replace_line(2, "gl_FragColor = vec4(1, 0, 0, 1);");
    ASSERT_TRUE(shows(red));
    desktop.press("ctrl+s");
    click("Save as file…");
    click("Save");
    EXPECT_TRUE(
        eventually([&] { return read_bytes(folder / "a-s.frag").find("vec4(1, 0, 0, 1)") != std::string::npos; }));
    EXPECT_EQ(read_bytes(folder / "a.c"), code);
    EXPECT_TRUE(shows(red));
}

TEST_F(HostFiles, AFolderOffersItsProgramsAtTheStartAndWhenDropped) {
    folder.write("set/blue.frag", flat_shader("0, 0, 1"));
    folder.write("set/red.frag", flat_shader("1, 0, 0"));
    start({"set"});
    click("programs/red");
    click("Open");
    ASSERT_TRUE(shows(red));
    desktop.drop({folder / "set"});
    ASSERT_TRUE(has("programs/blue"));
    desktop.press("Return");
    EXPECT_TRUE(shows(blue));
}

TEST_F(HostFiles, TheBrowserOpensANameThatIsNotUtf8AndItIsReloaded) {
    start_on_shader();
    folder.write("caf\xE9.frag", flat_shader("0, 0, 1"));
    desktop.press("ctrl+o");
    click("café.frag");
    click("Open");
    ASSERT_TRUE(shows(blue));
    folder.write("caf\xE9.frag", flat_shader("1, 0, 0"));
    EXPECT_TRUE(shows(red));
}

} // namespace
} // namespace shadelab::test
