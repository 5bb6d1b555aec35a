#include "tests/ui/window_test.hpp"

namespace shadelab::test {
namespace {

using Editing = WindowTest;

constexpr const char* red_main = "void main() { color = vec4(1, 0, 0, 1); }";

TEST_F(Editing, ThePictureFollowsTheTypingWithNoSave) {
    start_on_shader();
    replace_line(3, red_main);
    EXPECT_TRUE(shows(red));
    EXPECT_TRUE(has_unsaved_mark());
    EXPECT_EQ(read_bytes(folder / "a.frag"), flat_shader("0, 1, 0"));
    desktop.press("ctrl+s");
    EXPECT_TRUE(holds("a.frag", flat_shader("1, 0, 0")));
    EXPECT_TRUE(has_unsaved_mark(false));
}

TEST_F(Editing, AnErrorKeepsTheLastGoodPictureUntilItIsMended) {
    start_on_shader();
    desktop.press("ctrl+End");
    desktop.type("float x = oops;");
    ASSERT_TRUE(says("a.frag:4:11: error"));
    EXPECT_TRUE(is_stale());
    EXPECT_TRUE(shows(green));
    desktop.press("ctrl+slash");
    EXPECT_TRUE(is_stale(false));
}

TEST_F(Editing, AClickOnAProblemGoesToItsPlaceInAnInclude) {
    folder.write("inner.glsl", "// A colour.\nvec4 paint() { return vec4(0, level, 0, 1); }\n");
    start({folder.write("a.frag",
                        "#version 330 core\n#include \"inner.glsl\"\nout vec4 c;\nvoid main() { c = paint(); }\n")});
    ASSERT_TRUE(says("inner.glsl:2:31: error"));
    ASSERT_TRUE(is_stale());
    click("problems/inner.glsl:2:31");
    desktop.press("ctrl+shift+Right");
    desktop.type("1");
    EXPECT_TRUE(shows(green));
}

TEST_F(Editing, AnEditedBuiltInShaderIsSavedInThePresetAndCanBeReverted) {
    start_on_preset();
    desktop.press("ctrl+End Up Up End Return");
    desktop.type("fragColor = vec4(0, 0, 1, 1);");
    ASSERT_TRUE(shows(blue));
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.shaders.carried.contains("lit.frag"); }));

    start({"scene.json"});
    ASSERT_TRUE(shows(blue));
    click("editor 2/…");
    click("Revert to built-in");
    EXPECT_TRUE(saves_scene([](const Scene& scene) { return scene.shaders.carried.empty(); }));
    EXPECT_TRUE(shows_render_of(folder / "scene.json"));
}

TEST_F(Editing, SaveAsFileHandsABuiltInShaderToOtherEditors) {
    start_on_preset();
    click("editor 2/…");
    click("Save as file…");
    desktop.type("mine.frag\n");
    ASSERT_TRUE(holds("mine.frag", builtin_shader("lit.frag").value()));
    folder.write("mine.frag", flat_shader("1, 0, 0"));
    EXPECT_TRUE(shows(red));
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return !scene.shaders.links.empty(); }));
    start({"scene.json"});
    EXPECT_TRUE(shows(red));
}

TEST_F(Editing, AnEndlessLoopIsReportedAtItsLineAndTheNextEditWorks) {
    start_on_shader();
    replace_line(3, "void main() { color = vec4(1); while (color.x > 0) color.y += 1; }");
    ASSERT_TRUE(says("a.frag:3:32: error: the shader runs too long"));
    EXPECT_TRUE(is_stale());
    replace_line(3, red_main);
    EXPECT_TRUE(shows(red));
    EXPECT_TRUE(is_stale(false));
}

TEST_F(Editing, NoKeyIsLostWhileTheProgramIsStopped) {
    start_on_shader();
    program->kill(SIGSTOP);
    desktop.press("ctrl+End");
    desktop.type("// one\n// twoo");
    desktop.press("BackSpace ctrl+s");
    program->kill(SIGCONT);
    EXPECT_TRUE(holds("a.frag", flat_shader("0, 1, 0") + "// one\n// two"));
}

TEST_F(Editing, TheClipboardIsTheDesktops) {
    start_on_shader();
    desktop.press("ctrl+a ctrl+c");
    EXPECT_TRUE(eventually([&] { return desktop.clipboard() == flat_shader("0, 1, 0"); }));
    desktop.set_clipboard(flat_shader("0, 0, 1"));
    desktop.press("ctrl+v");
    EXPECT_TRUE(shows(blue));
}

TEST_F(Editing, ASaveKeepsTheEncodingAndTheLineEnds) {
    const std::string before =
        "#version 330 core\r\n// \xE9\r\nout vec4 c;\r\nvoid main() { c = vec4(0, 1, 0, 1); }\r\n";
    start({folder.write("a.frag", before)});
    desktop.press("ctrl+End");
    desktop.type("// more\n");
    desktop.press("ctrl+s");
    EXPECT_TRUE(holds("a.frag", before + "// more\r\n"));
}

TEST_F(Editing, CtrlClickOpensAnInclude) {
    folder.write("inner.glsl", "const vec4 paint = vec4(0, 1, 0, 1);\n");
    start({folder.write("a.frag",
                        "#version 330 core\n#include \"inner.glsl\"\nout vec4 c;\nvoid main() { c = paint; }\n")});
    ASSERT_TRUE(shows(green));
    desktop.hold("ctrl");
    desktop.click(code(2, 14));
    desktop.release("ctrl");
    desktop.press("ctrl+End");
    desktop.type("// here");
    desktop.press("ctrl+s");
    EXPECT_TRUE(holds("inner.glsl", "const vec4 paint = vec4(0, 1, 0, 1);\n// here"));
}

TEST_F(Editing, DraggingANumberChangesThePictureBeforeTheRelease) {
    start({folder.write("a.frag", flat_shader("0.0, 0, 1"))});
    ASSERT_TRUE(shows(blue));
    desktop.hold("ctrl");
    desktop.move(code(3, 29));
    desktop.button_down();
    desktop.move(code(3, 29 + 62));
    EXPECT_TRUE(shows({255, 0, 255, 255}));
    desktop.button_up();
    desktop.release("ctrl");
    desktop.press("ctrl+z");
    EXPECT_TRUE(shows(blue));
}

TEST_F(Editing, HoveringOverANameExplainsIt) {
    start({folder.write("a.frag", flat_shader("0, abs(1.0), 0"))});
    ASSERT_TRUE(shows(green));
    const Image before = at_rest();
    desktop.move(code(3, 32));
    const glm::ivec2 help = controls.point("editor 2/help");
    EXPECT_TRUE(eventually([&] { return desktop.pixel(help) != before.at(help.x, help.y); }));
}

TEST_F(Editing, ALongFileIsEditedAtItsEnd) {
    std::string text = flat_shader("0, 1, 0");
    for (int i = 0; i < 10'000; ++i)
        text += "const float c" + std::to_string(i) + " = 1.0;\n";
    start({folder.write("a.frag", text)});
    desktop.press("ctrl+End");
    desktop.type("float x = oops;");
    EXPECT_TRUE(says("a.frag:10004:11: error"));
}

class Layouts : public WindowTest, public testing::WithParamInterface<const char*> {};

TEST_P(Layouts, BracketsAccentsAndShortcutsFollowTheKeyboard) {
    desktop.set_layout(GetParam());
    start_on_shader();
    desktop.press("ctrl+End");
    desktop.type("// azqwy {[|]} #1 ");
    desktop.press("dead_circumflex e ctrl+s");
    const std::string typed = flat_shader("0, 1, 0") + "// azqwy {[|]} #1 ê";
    ASSERT_TRUE(holds("a.frag", typed));

    desktop.press("ctrl+a BackSpace ctrl+z ctrl+End");
    desktop.type("!");
    desktop.press("ctrl+s");
    EXPECT_TRUE(holds("a.frag", typed + '!'));
}

INSTANTIATE_TEST_SUITE_P(AzertyAndQwertz, Layouts, testing::Values("fr", "de"));

} // namespace
} // namespace shadelab::test
