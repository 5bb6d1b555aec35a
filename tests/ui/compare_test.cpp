#include "core/image/codec.hpp"
#include "core/image/compare.hpp"
#include "tests/ui/window_test.hpp"

namespace shadelab::test {
namespace {

class Comparing : public WindowTest {
protected:
    void start_on_red_and_blue(const std::string& layout) {
        folder.write("r.frag", flat_shader("1, 0, 0"));
        folder.write("b.frag", flat_shader("0, 0, 1"));
        start({folder.write("scene.json", R"({"shadelab": 1, "layout": ")" + layout +
                                              R"(", "views": [{"fragment": "r.frag"}, {"fragment": "b.frag"}]})")});
    }

    /// A share of the way from the views' left edge to their right.
    [[nodiscard]] Spot across(float share) const {
        const glm::vec2 size = controls.rect("views").size;
        return in_views((share - 0.5F) * size.x / size.y, 0);
    }
};

TEST_F(Comparing, TheWipesDividerCanBeDragged) {
    start_on_red_and_blue("wipe");
    const Spot right_of_centre = in_views(0.1F, 0);
    ASSERT_TRUE(shows(red, in_views(-0.1F, 0)));
    ASSERT_TRUE(shows(blue, right_of_centre));
    desktop.drag(point_at("divider"), controls.point(in_views(0.2F, 0)));
    EXPECT_TRUE(shows(red, right_of_centre));
    EXPECT_TRUE(shows(blue, in_views(0.27F, 0)));
}

TEST_F(Comparing, AHeldKeySwapsTwoViews) {
    start_on_red_and_blue("grid");
    ASSERT_TRUE(shows(red, across(0.25F)));
    desktop.hold("F2");
    EXPECT_TRUE(shows(blue, across(0.25F)));
    desktop.release("F2");
    EXPECT_TRUE(shows(red, across(0.25F)));
}

TEST_F(Comparing, TheDifferenceIsHotOnlyWhereTheViewsDiffer) {
    start_on_red_and_blue("grid");
    desktop.press("ctrl+3");
    EXPECT_TRUE(shows(heat_color(1)));
    EXPECT_TRUE(shows(heat_color(0), background()));
}

TEST_F(Comparing, MagnifyingZoomsEveryViewOnTheSamePixels) {
    start_on_red_and_blue("grid");
    ASSERT_TRUE(shows(blue, "view 2"));
    desktop.hold("ctrl");
    desktop.wheel(point_at("view 1"), 3);
    desktop.release("ctrl");
    EXPECT_TRUE(shows(red, across(0.02F)));
    EXPECT_TRUE(shows(blue, across(0.98F)));
}

TEST_F(Comparing, APinnedViewKeepsItsShaderThroughEdits) {
    start_on_shader();
    desktop.press("ctrl+k");
    ASSERT_TRUE(shows(green, "view 2"));
    replace_line(3, "void main() { color = vec4(1, 0, 0, 1); }");
    ASSERT_TRUE(shows(red, "view 1"));
    EXPECT_TRUE(shows(green, "view 2"));
}

TEST_F(Comparing, AnExportEqualsARender) {
    start_on_red_and_blue("grid");
    desktop.press("ctrl+shift+e Return");
    desktop.type("out\n");
    ASSERT_EQ(
        run({program_path(), "render", folder / "scene.json", "--size", "1920x1080", "-o", folder / "cli.png"}).status,
        0);
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(folder / "out.png"); }));
    EXPECT_TRUE(read_image(folder / "out.png") == read_image(folder / "cli.png"));
}

TEST_F(Comparing, TheClockRunsForAShaderThatReadsIt) {
    start({folder.write("a.frag", "#version 330 core\nuniform float u_time;\nout vec4 c;\n"
                                  "void main() { c = vec4(u_time > 0.3, 0, 0, 1); }\n")});
    EXPECT_TRUE(shows(red));
}

} // namespace
} // namespace shadelab::test
