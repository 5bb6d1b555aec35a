#include "core/inspect/marks.hpp"
#include "tests/ui/window_test.hpp"

namespace shadelab::test {
namespace {

using Inspecting = WindowTest;

constexpr glm::u8vec4 normal_arrow{0x7B, 0xCF, 0x8E, 255}, second_view{0xF2, 0xA6, 0x5A, 255};

TEST_F(Inspecting, AClickDrawsTheNormalAndListsThePixelsColour) {
    start_on_shader();
    desktop.press("F7");
    const glm::ivec2 on_the_left = point_at(in_views(-0.27F, 0));
    desktop.click(on_the_left);
    EXPECT_TRUE(shows_somewhere(normal_arrow, {on_the_left - glm::ivec2(60, 4), {20, 8}}));
    EXPECT_TRUE(shows_somewhere(green, controls.rect("tools")));
}

TEST_F(Inspecting, TheVariableAtTheCursorPaintsTheMesh) {
    start({folder.write("a.frag", "#version 330 core\nout vec4 c;\nvoid main() {\nvec3 way = vec3(1, 0, 0);\n"
                                  "c = vec4(way.yxz, 1); }\n")});
    ASSERT_TRUE(shows(green));
    desktop.click(code(4, 7));
    desktop.press("F9");
    EXPECT_TRUE(shows(red));
    desktop.press("F7");
    EXPECT_TRUE(shows(green)) << "a closed tool leaves the picture alone";
}

TEST_F(Inspecting, ASwitchMarksPixelsOverOne) {
    start({folder.write("a.frag", flat_shader("0, 3, 0"))});
    ASSERT_TRUE(shows(green));
    desktop.press("F10");
    EXPECT_TRUE(shows(mark_color(Mark::over_one)));
}

TEST_F(Inspecting, ThePlotsHaveEachViewAndMatchOneToAnother) {
    start({folder.write("scene.json", R"({"shadelab": 1, "views": [{}, {"model": "phong"}]})")});
    desktop.press("F8");
    ASSERT_TRUE(shows_somewhere(second_view, controls.rect("tools")));
    click("tools/match");
    click("Fit view 1 to view 2");
    ASSERT_TRUE(has_unsaved_mark());
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.views[0].material.shininess.has_value(); }));
    EXPECT_NEAR(*read_scene().views[0].material.shininess, 4 * 32, 6);
}

} // namespace
} // namespace shadelab::test
