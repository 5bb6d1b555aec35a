#include "core/image/compare.hpp"
#include "tests/ui/window_test.hpp"

namespace shadelab::test {
namespace {

using Painting = WindowTest;

TEST_F(Painting, ManyPartialFramesEndInTheSamePixelsAsAWholeOne) {
    start_on_preset();
    desktop.type(" // some text\nand an error");
    desktop.press("ctrl+z ctrl+z ctrl+z F1 Escape");
    drag("Shininess/slider", {40, 0});
    drag(background(), {70, 30}, MouseButton::right);
    desktop.wheel(point_at("editor 1/text"), 4);
    point_at("menu bar");
    const Image pieced = at_rest();

    // A new size of font repaints everything, and draws no view again.
    desktop.press("ctrl+equal");
    ASSERT_TRUE(at_rest() != pieced);
    desktop.press("ctrl+0");
    const Rect difference = differing_region(pieced, at_rest());
    EXPECT_EQ(difference.area(), 0) << "from " << difference.corner.x << ", " << difference.corner.y;
}

TEST_F(Painting, AWindowThatWasCoveredComesBack) {
    start_on_shader();
    const glm::ivec2 on_mesh = controls.point(mesh());
    start_another({folder.write("b.frag", flat_shader("1, 0, 0"))});
    ASSERT_TRUE(shows(red));
    program->kill();
    EXPECT_TRUE(eventually([&] { return desktop.pixel(on_mesh) == green; }));
}

TEST_F(Painting, LabelsAndFileNamesStayText) {
    // How far the label's text reaches.
    const auto width_of = [&](const std::string& name) {
        start({folder.write(name + ".frag", flat_shader("0, 1, 0"))});
        EXPECT_TRUE(shows(green));
        EXPECT_THAT(desktop.title(), testing::StartsWith(name));
        const Rect view = controls.rect("view 1");
        const Rect box = controls.rect("view 1/label");
        const Image label =
            desktop.screenshot({view.corner, {view.size.x / 2, box.corner.y + box.size.y - view.corner.y}});
        return differing_region(label, Image(label.size, label.at(0, 0))).size.x;
    };
    EXPECT_GT(width_of("%s%n%s ## and more"), width_of("%s%n%s ##") + 40);
    EXPECT_GT(width_of("%%%%"), width_of("%%") + 15);
}

} // namespace
} // namespace shadelab::test
