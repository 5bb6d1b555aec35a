#include "core/base/strings.hpp"
#include "tests/ui/window_test.hpp"

namespace shadelab::test {
namespace {

namespace fs = std::filesystem;

class UnsavedWork : public WindowTest {
protected:
    void paint_red() {
        replace_line(3, "void main() { color = vec4(1, 0, 0, 1); }");
        ASSERT_TRUE(shows(red));
    }

    [[nodiscard]] bool is_kept(std::string_view text) {
        return eventually([&] {
            return std::ranges::any_of(recovery_files(),
                                       [&](const fs::path& file) { return contains(read_bytes(file), text); });
        });
    }

    void crash() {
        program->kill();
        program->wait();
    }
};

TEST_F(UnsavedWork, QuittingAsksAndCanBeCancelled) {
    start_on_shader();
    paint_red();
    desktop.close_window();
    ASSERT_TRUE(has("dialog"));
    desktop.press("Escape");
    ASSERT_TRUE(has("dialog", false));
    desktop.press("ctrl+q Return");
    EXPECT_EQ(program->wait(), 0);
    EXPECT_EQ(read_bytes(folder / "a.frag"), flat_shader("1, 0, 0"));
    EXPECT_THAT(recovery_files(), testing::IsEmpty());
}

TEST_F(UnsavedWork, WithNoneQuittingAsksNothing) {
    start_on_shader();
    drag(background(), {100, 0});
    desktop.close_window();
    EXPECT_EQ(program->wait(), 0);
}

TEST_F(UnsavedWork, OpeningAPresetAsksFirst) {
    start_on_shader();
    paint_red();
    desktop.drop({folder.write("b.json", R"({"shadelab": 1, "background": [0, 0, 1]})")});
    ASSERT_TRUE(has("dialog"));
    desktop.press("alt+d");
    EXPECT_TRUE(shows(blue, background()));
    EXPECT_EQ(read_bytes(folder / "a.frag"), flat_shader("0, 1, 0"));
}

TEST_F(UnsavedWork, AFailedSaveSaysSoAndDoesNotQuit) {
    start({folder.write("gone/a.frag", flat_shader("0, 1, 0"))});
    paint_red();
    fs::remove_all(folder / "gone");
    desktop.press("ctrl+q Return");
    EXPECT_TRUE(says("a.frag: error"));
    desktop.press("Escape");
    EXPECT_TRUE(shows(red));
    EXPECT_TRUE(has_unsaved_mark());
}

TEST_F(UnsavedWork, ComesBackAfterAKill) {
    start_on_shader();
    paint_red();
    ASSERT_TRUE(is_kept("vec4(1, 0, 0, 1); }"));
    crash();

    start();
    ASSERT_TRUE(has("dialog"));
    desktop.press("Return F5");
    EXPECT_TRUE(shows(red));
    EXPECT_EQ(read_bytes(folder / "a.frag"), flat_shader("0, 1, 0"));
    desktop.press("ctrl+s");
    EXPECT_TRUE(holds("a.frag", flat_shader("1, 0, 0")));
}

TEST_F(UnsavedWork, ATerminationSignalLeavesItForTheNextStart) {
    start_on_shader();
    paint_red();
    program->kill(SIGTERM);
    ASSERT_EQ(program->wait(), 0);
    EXPECT_TRUE(is_kept("vec4(1, 0, 0, 1); }"));
    start();
    desktop.press("alt+d");
    EXPECT_TRUE(eventually([&] { return recovery_files().empty(); }));
}

TEST_F(UnsavedWork, AShaderThatWasBeingDrawnWaitsForTheUser) {
    start_on_shader();
    // Too heavy to finish before the kill, and within the loop limit.
    desktop.set_clipboard("#version 330 core\nout vec4 c;\nvoid main() {\n"
                          "float x = gl_FragCoord.x;\n"
                          "for (int i = 0; i < 49000; ++i) x = sin(x) + pow(cos(x), 2.5) + atan(x, exp(x));\n"
                          "c = vec4(x); }\n");
    desktop.press("ctrl+a ctrl+v");
    ASSERT_TRUE(is_kept("49000"));
    crash();

    start();
    desktop.press("Return ctrl+a");
    desktop.set_clipboard(flat_shader("0, 0, 1"));
    desktop.press("ctrl+v");
    ASSERT_TRUE(is_kept("vec4(0, 0, 1, 1)"));
    const Spot on_mesh = in_views(0, 0.25F);
    EXPECT_NE(pixel(on_mesh), blue);
    desktop.press("F5");
    EXPECT_TRUE(shows(blue, on_mesh));
}

TEST_F(UnsavedWork, TwoCopiesKeepSeparateFilesAndLeaveEachOtherAlone) {
    start_on_shader();
    paint_red();
    ASSERT_TRUE(is_kept("vec4(1, 0, 0, 1); }"));

    start_another({folder / "a.frag"});
    ASSERT_TRUE(shows(green));
    replace_line(3, "void main() { color = vec4(0, 0, 1, 1); }");
    ASSERT_TRUE(is_kept("vec4(0, 0, 1, 1); }"));
    EXPECT_EQ(recovery_files().size(), 2);
    desktop.press("ctrl+q alt+d");
    ASSERT_EQ(program->wait(), 0);
    EXPECT_EQ(recovery_files().size(), 1);
    EXPECT_TRUE(is_kept("vec4(1, 0, 0, 1); }"));
}

} // namespace
} // namespace shadelab::test
