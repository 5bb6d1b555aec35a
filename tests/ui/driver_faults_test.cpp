#include "core/base/strings.hpp"
#include "tests/ui/window_test.hpp"

#include <gtest/gtest-spi.h>

namespace shadelab::test {
namespace {

using testing::HasSubstr;

/// tests/mock_driver lists the faults.
class DriverFaults : public WindowTest {
protected:
    DriverFaults() {
        environment["LD_PRELOAD"] = MOCK_DRIVER_PATH;
        environment["MOCK_DRIVER"] = faults_.path();
        const char* const sanitizer = std::getenv("ASAN_OPTIONS");
        environment["ASAN_OPTIONS"] =
            std::string("verify_asan_link_order=0:") + (sanitizer == nullptr ? "" : sanitizer);
    }

    /// Waits out the trials that follow a picture, or one of their draws would take the fault.
    void cause(std::string_view fault) {
        static_cast<void>(at_rest());
        faults_.write(fault, "");
    }
    void mend(std::string_view fault) { std::filesystem::remove(faults_ / fault); }

    [[nodiscard]] std::ptrdiff_t resets() {
        const std::string log = program->err();
        return std::ranges::count_if(split(log, '\n'),
                                     [](std::string_view line) { return line.starts_with("mock driver"); });
    }

    /// In one edit, and so in one draw.
    void paste_shader(std::string_view rgb) {
        desktop.set_clipboard(flat_shader(rgb));
        desktop.press("ctrl+a ctrl+v");
    }

    void expect_end_with_work_kept() {
        ASSERT_EQ(program->wait(), 1) << program->err();
        EXPECT_THAT(program->err(), HasSubstr("The next start offers your unsaved work"));
        environment.clear();
        start();
        click("dialog/Restore");
        desktop.press("F5");
        EXPECT_TRUE(shows(red));
    }

private:
    TempDir faults_;
};

TEST_F(DriverFaults, AResetInADrawIsReportedAndThePictureStillComes) {
    start_on_shader();
    cause("reset-draw-once");
    paste_shader("1, 0, 0");
    EXPECT_TRUE(says("the graphics driver was reset"));
    EXPECT_TRUE(shows(red));
    EXPECT_TRUE(has_unsaved_mark());
    EXPECT_EQ(resets(), 1);
}

TEST_F(DriverFaults, AShaderThatResetsTheDriverTwiceWaitsForTheUser) {
    start_on_shader();
    cause("reset-draw");
    paste_shader("1, 0, 0");
    ASSERT_TRUE(has("Draw (F5)"));
    paste_shader("0, 0, 1");
    static_cast<void>(at_rest());
    EXPECT_EQ(resets(), 2);
    mend("reset-draw");
    click("Draw (F5)");
    EXPECT_TRUE(shows(blue));
}

TEST_F(DriverFaults, AResetInAnExportWritesNoPicture) {
    start_on_shader();
    cause("reset-draw-once");
    desktop.press("ctrl+shift+e Return");
    desktop.type("out\n");
    click("dialog/OK");
    EXPECT_FALSE(std::filesystem::exists(folder / "out.png"));
    paste_shader("1, 0, 0");
    EXPECT_TRUE(shows(red));
}

TEST_F(DriverFaults, AResetInTheGalleryLeavesItWorking) {
    start_on_shader();
    cause("reset-draw-once");
    desktop.press("ctrl+l");
    ASSERT_TRUE(says("the graphics driver was reset"));
    click("cards/01-terms");
    EXPECT_TRUE(has("notes"));
}

TEST_F(DriverFaults, AWindowThatLosesItsContextComesBackWithTheWorkAndItsUndo) {
    start_on_shader();
    paste_shader("1, 0, 0");
    ASSERT_TRUE(shows(red));
    cause("reset-swap-once");
    desktop.move(controls.point("Power/slider"));
    ASSERT_TRUE(says("the window was opened again"));
    EXPECT_THAT(recovery_files(), testing::SizeIs(1));
    desktop.focus(*program);
    EXPECT_TRUE(shows(red));
    desktop.press("ctrl+z");
    EXPECT_TRUE(shows(green));
}

TEST_F(DriverFaults, AWindowThatKeepsLosingItsContextEndsAndKeepsTheWork) {
    start_on_shader();
    paste_shader("1, 0, 0");
    ASSERT_TRUE(shows(red));
    cause("reset-swap");
    desktop.move(controls.point("Power/slider"));
    expect_end_with_work_kept();
}

TEST_F(DriverFaults, ARenderThreadThatKeepsLosingItsContextEndsAndKeepsTheWork) {
    start_on_shader();
    cause("reset-render");
    paste_shader("1, 0, 0");
    expect_end_with_work_kept();
}

TEST_F(DriverFaults, WithNoNewContextItEndsAndKeepsTheWork) {
    start_on_shader();
    cause("refuse-contexts");
    cause("reset-draw-once");
    paste_shader("1, 0, 0");
    expect_end_with_work_kept();
}

TEST_F(DriverFaults, AnErrorInTheWindowsContextIsListedAndFailsATest) {
    start_on_shader();
    cause("error-swap-once");
    desktop.move(controls.point("Power/slider"));
    ASSERT_TRUE(has("problems"));
    EXPECT_NONFATAL_FAILURE(end_programs(), "OpenGL error");
}

} // namespace
} // namespace shadelab::test
