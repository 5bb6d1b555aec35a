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
    start_on_preset(
        R"("mesh": {"fit": false}, "lights": [], "material": {"emission": [1, 0, 0]}, "ambient": [0, 0, 0])");
    desktop.drop({folder.write("far.obj", "v 90 0 0\nv 92 0 0\nv 92 2 0\nv 90 2 0\nf 1 2 3 4\n")});
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.camera.target.x > 89 && !scene.camera.frame; }));
    EXPECT_TRUE(shows(red));
    desktop.press("ctrl+z");
    EXPECT_TRUE(saves_scene([](const Scene& scene) { return scene.mesh.file.empty() && scene.camera == Camera(); }));
}

} // namespace
} // namespace shadelab::test
