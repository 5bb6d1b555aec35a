#include "tests/ui/window_test.hpp"

namespace shadelab::test {
namespace {

using SurroundingsWindow = WindowTest;

TEST_F(SurroundingsWindow, ADroppedPanoramaBecomesTheBackgroundAndIsReloaded) {
    const auto radiance = [](const std::string& pixel) {
        return "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n" + pixel + pixel;
    };
    start_on_preset();
    desktop.drop({folder.write("a.hdr", radiance({0, 0, '\x80', '\x82'}))});
    ASSERT_TRUE(shows(blue, background()));
    folder.write("a.hdr", radiance({0, '\x80', 0, '\x82'}));
    EXPECT_TRUE(shows(green, background()));
}

TEST_F(SurroundingsWindow, ADroppedMeshIsFramedAndOneUndoTakesBothBack) {
    start_on_preset(R"("mesh": {"fit": false}, "lights": [], "ambient": [1, 1, 1])");
    desktop.drop({folder.write("far.obj", "v 90 0 0 0 1 0\nv 92 0 0 0 1 0\nv 91 2 0 0 1 0\nf 1 2 3\n")});
    ASSERT_TRUE(shows(green));
    static_cast<void>(at_rest());
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.camera.target.x > 89 && !scene.camera.frame; }));
    click(background()); // Or the editor would get the key.
    desktop.press("ctrl+z");
    EXPECT_TRUE(saves_scene([](const Scene& scene) { return scene.mesh.file.empty() && scene.camera == Camera(); }));
}

} // namespace
} // namespace shadelab::test
