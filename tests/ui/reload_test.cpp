#include "core/image/codec.hpp"
#include "core/scene/open.hpp"
#include "tests/ui/window_test.hpp"

#include <sys/stat.h>

namespace shadelab::test {
namespace {

namespace fs = std::filesystem;

using Reload = WindowTest;
using Opening = WindowTest;

constexpr const char* wide_quad = "v -4 -1 0\nv 4 -1 0\nv 4 1 0\nv -4 1 0\nf 1 2 3 4\n";
constexpr const char* tall_quad = "v -1 -4 0\nv 1 -4 0\nv 1 4 0\nv -1 4 0\nf 1 2 3 4\n";
const Spot on_wide_quad = in_views(0.27F, 0), on_tall_quad = in_views(0, 0.27F);

TEST_F(Reload, EveryWayOfSavingIsSeen) {
    start_on_shader();
    folder.write("a.frag", flat_shader("1, 0, 0"));
    EXPECT_TRUE(shows(red)) << "in place";
    fs::rename(folder.write("a.tmp", flat_shader("0, 0, 1")), folder / "a.frag");
    EXPECT_TRUE(shows(blue)) << "write, then rename";
    fs::remove(folder / "a.frag");
    ASSERT_TRUE(is_stale());
    folder.write("a.frag", flat_shader("0, 1, 0"));
    EXPECT_TRUE(shows(green)) << "delete, then create";
    for (int i = 1; i <= 10; ++i)
        folder.write("a.frag", flat_shader(std::to_string(i) + " / 10.0, 0, 0"));
    EXPECT_TRUE(shows(red)) << "the last of ten";
    EXPECT_TRUE(has_unsaved_mark(false));
}

TEST_F(Reload, ANestedIncludeIsWatchedEvenBeforeItExists) {
    folder.write("outer.glsl", "#include \"lib/inner.glsl\"\n");
    start({folder.write("a.frag",
                        "#version 330 core\n#include \"outer.glsl\"\nout vec4 c;\nvoid main() { c = paint; }\n")});
    ASSERT_TRUE(is_stale());
    folder.write("lib/inner.glsl", "const vec4 paint = vec4(1, 0, 0, 1);\n");
    ASSERT_TRUE(shows(red));
    folder.write("lib/inner.glsl", "const vec4 paint = vec4(0, 0, 1, 1);\n");
    EXPECT_TRUE(shows(blue));
}

TEST_F(Reload, MeshesAndTexturesAreWatchedAndABrokenOneKeepsThePicture) {
    folder.write("m.obj", wide_quad);
    folder.write("t.png", encode_png(Image({2, 2}, red)));
    start_on_preset(
        R"("mesh": {"file": "m.obj"}, "lights": [], "ambient": [1, 1, 1], "material": {"diffuse_map": "t.png"})");
    ASSERT_TRUE(shows(red, on_wide_quad));
    folder.write("m.obj", tall_quad);
    ASSERT_TRUE(shows(red, on_tall_quad));
    folder.write("t.png", encode_png(Image({2, 2}, blue)));
    ASSERT_TRUE(shows(blue, on_tall_quad));
    folder.write("m.obj", "v 0 0 0\nf 1 2 3\n");
    ASSERT_TRUE(says("m.obj:2"));
    EXPECT_TRUE(is_stale());
    EXPECT_TRUE(shows(blue, on_tall_quad));
}

TEST_F(Reload, AChangedPresetKeepsTheCameraAndTheValuesThatWereSetHere) {
    start_on_preset();
    drag(background(), {100, 0});
    drag("Power/slider", {-60, 0});
    ASSERT_TRUE(has_unsaved_mark());
    folder.write("scene.json", R"({"shadelab": 1, "background": [0, 0, 1]})");
    ASSERT_TRUE(shows(blue, background()));
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.lights[0].power < 1; }));
    EXPECT_LT(read_scene().camera.position.x, -1);
    EXPECT_EQ(read_scene().background, glm::vec3(0, 0, 1));
}

TEST_F(Reload, UndoReachesBackAcrossAReload) {
    start_on_shader();
    folder.write("a.frag", flat_shader("1, 0, 0"));
    ASSERT_TRUE(shows(red));
    desktop.press("ctrl+z");
    EXPECT_TRUE(shows(green));
}

TEST_F(Reload, TheUserChoosesWhenBothSidesChangedAFile) {
    start_on_shader();
    replace_line(3, "void main() { color = vec4(1, 0, 0, 1); }");
    ASSERT_TRUE(shows(red));
    folder.write("a.frag", flat_shader("0, 0, 1"));
    ASSERT_TRUE(says("another program changed it"));
    desktop.press("ctrl+s");
    ASSERT_TRUE(says("choose a version in its tab, then save"));
    desktop.press("Escape");
    EXPECT_TRUE(shows(red));
    EXPECT_EQ(read_bytes(folder / "a.frag"), flat_shader("0, 0, 1"));

    click("Take theirs");
    ASSERT_TRUE(shows(blue));
    desktop.press("ctrl+z");
    ASSERT_TRUE(shows(red));
    folder.write("a.frag", flat_shader("1, 1, 1"));
    click("Keep mine");
    desktop.press("ctrl+s");
    EXPECT_TRUE(holds("a.frag", flat_shader("1, 0, 0")));
}

TEST_F(Opening, DroppedFilesJoinTheScene) {
    start_on_preset(R"("background": [0, 0, 1])");
    desktop.drop({folder.write("a.frag", flat_shader("0, 1, 0")), folder.write("m.obj", tall_quad)});
    EXPECT_TRUE(shows(green, on_tall_quad));
    EXPECT_TRUE(shows(blue, on_wide_quad));
}

TEST_F(Opening, TheFileBrowserWalksFoldersAndOpensAPreset) {
    folder.write("sub/b.json", R"({"shadelab": 1, "background": [1, 0, 0]})");
    start_on_shader();
    desktop.press("ctrl+o");
    desktop.type("sub\nb.json\n");
    EXPECT_TRUE(shows(red, background()));
}

TEST_F(Opening, BadFilesAreNamedAndLeaveTheSceneAsItWas) {
    start_on_shader();
    ASSERT_EQ(mkfifo((folder / "pipe.frag").c_str(), 0600), 0);
    const std::vector<std::pair<std::string, std::string>> cases{
        {folder.write("cut.json", "{\"shadelab\": 1,\n\"mesh\": "), "cut.json:2"},
        {folder.write("bad.obj", "v 0 0 0\nf 1 2 3\n"), "bad.obj:2"},
        {folder.write("bad.png", "not a picture"), "bad.png: error"},
        {folder / "pipe.frag", "pipe.frag: error"}};
    for (const auto& [path, message] : cases) {
        desktop.drop({path});
        EXPECT_TRUE(says(message));
        desktop.press("Escape");
    }
    EXPECT_TRUE(shows(green));
    EXPECT_TRUE(has_unsaved_mark(false));
}

TEST_F(Opening, TheLessonsOpenInTheirOrder) {
    start();
    const std::string start_title = desktop.title();
    desktop.press("alt+Right");
    Problems none;
    const std::string first = load_preset(builtin_presets().at(1), none).title;
    EXPECT_TRUE(eventually([&] { return desktop.title().starts_with(first); }));
    desktop.press("alt+Left");
    EXPECT_TRUE(eventually([&] { return desktop.title() == start_title; }));
}

} // namespace
} // namespace shadelab::test
