#include "tests/ui/window_test.hpp"

#include <glm/geometric.hpp>

#include <thread>

namespace shadelab::test {
namespace {

using Controls = WindowTest;

TEST_F(Controls, TheWindowShowsThePixelsThatRenderWrites) {
    start_on_preset(R"("mesh": {"shape": "cube", "rotation": [60, 0, 20]}, "camera": {"position": [1, 1, 3]})");
    EXPECT_TRUE(shows_render_of(folder / "scene.json"));
}

TEST_F(Controls, ItOpensOnGouraudBesidePhong) {
    start();
    desktop.press("ctrl+s");
    desktop.type("scene\n");
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(folder / "scene.json"); }));
    const Scene scene = read_scene();
    ASSERT_EQ(scene.views.size(), 2);
    EXPECT_EQ(scene.views[0].interpolation, Interpolation::gouraud);
    EXPECT_EQ(scene.views[1].interpolation, Interpolation::phong);
}

TEST_F(Controls, BothTogglesChangeThePicture) {
    start_on_preset(R"("mesh": {"detail": 10})");
    click("Shading/Gouraud");
    click("Specular/Phong");
    ASSERT_TRUE(saves_scene([](const Scene& scene) {
        return scene.views[0].interpolation == Interpolation::gouraud && scene.views[0].model == "phong";
    }));
    EXPECT_TRUE(shows_render_of(folder / "scene.json"));
}

TEST_F(Controls, AModelAndAShapeAreChosenFromLists) {
    start_on_preset();
    click("Shape/shape");
    click("Shape/torus");
    click("Model/model");
    click("Lambert");
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.views[0].model == "lambert"; }));
    EXPECT_EQ(read_scene().mesh.shape, "torus");
    EXPECT_TRUE(shows_render_of(folder / "scene.json"));
}

TEST_F(Controls, AToggleThatTheShaderIgnoresCannotBeFlipped) {
    folder.write("a.frag", flat_shader("0, 1, 0"));
    start_on_preset(R"("views": [{"fragment": "a.frag"}])");
    click("Shading/Gouraud");
    click("Specular/Phong");
    desktop.press("ctrl+i ctrl+b ctrl+t");
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.views.size() == 2; }));
    EXPECT_EQ(read_scene().views[0].interpolation, Interpolation::phong);
    EXPECT_EQ(read_scene().views[0].model, "blinn-phong");
}

TEST_F(Controls, OneClickGivesEveryPairOfToggles) {
    start_on_preset();
    click("2×2");
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.views.size() == 4; }));
    std::set<std::pair<Interpolation, std::string>> pairs;
    for (const View& view : read_scene().views)
        pairs.emplace(view.interpolation, view.model);
    EXPECT_THAT(pairs, testing::UnorderedElementsAre(
                           std::pair(Interpolation::gouraud, "phong"), std::pair(Interpolation::gouraud, "blinn-phong"),
                           std::pair(Interpolation::phong, "phong"), std::pair(Interpolation::phong, "blinn-phong")));
}

TEST_F(Controls, EverySliderReachesThePresetAndItReopensToTheSamePicture) {
    start_on_preset();
    for (const char* slider : {"Position/slider 2", "Colour/slider 2", "Power/slider", "Shininess/slider",
                               "Ambient/slider 2", "Diffuse/slider 2", "Specular/slider 2", "Detail/slider"})
        drag(slider, {12, 0});
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.mesh.detail != 32; }));
    const Scene scene = read_scene();
    const Light untouched;
    EXPECT_GT(scene.lights[0].position.y, untouched.position.y);
    EXPECT_LT(scene.lights[0].color.g, 1);
    EXPECT_LT(scene.lights[0].power, untouched.power);
    EXPECT_GT(scene.material.shininess, 32);
    for (const auto& color : {scene.material.ambient, scene.material.diffuse, scene.material.specular})
        EXPECT_GT(color.value_or(glm::vec3(0)).g, 0.6F);
    EXPECT_TRUE(shows_render_of(folder / "scene.json"));

    start({"scene.json"});
    EXPECT_TRUE(shows_render_of(folder / "scene.json"));
}

TEST_F(Controls, AValueCanBeTypedPastTheSliderAndReset) {
    start_on_preset();
    click("Power/slider", MouseButton::right);
    desktop.type("1234.5\n");
    click("Shininess/slider", MouseButton::right);
    desktop.type("77\n");
    click("Shininess/↺");
    click("Colour/slider 2", MouseButton::right);
    desktop.type("-3\n");
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.lights[0].power == 1234.5F; }));
    EXPECT_EQ(with_defaults(read_scene().material).shininess, 32);
    EXPECT_EQ(read_scene().lights[0].color.g, 0) << "a negative colour would make a preset that cannot be opened";
}

TEST_F(Controls, OneDragIsOneStepOfUndo) {
    start_on_preset();
    drag("Shininess/slider", {60, 0});
    drag("Power/slider", {-60, 0});
    desktop.press("ctrl+z");
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.material.shininess > 100; }));
    EXPECT_EQ(read_scene().lights[0].power, 24);
    desktop.press("ctrl+shift+z");
    EXPECT_TRUE(saves_scene([](const Scene& scene) { return scene.lights[0].power < 1; }));
}

TEST_F(Controls, ThereAreUpToEightLightsOfAnyType) {
    start_on_preset();
    desktop.click(point_at("Lights/+"), MouseButton::left, 9);
    click("Directional");
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.lights.back().type == LightType::directional; }));
    EXPECT_EQ(read_scene().lights.size(), 8);
}

TEST_F(Controls, ALightFollowsThePointer) {
    start_on_preset(R"("lights": [{"position": [2, 0, 0]}])");
    constexpr float unit = 0.3434F; // 1 / (2 * 4 * tan(20 degrees)) view heights.
    desktop.drag(point_at(in_views(2 * unit, 0)), controls.point(in_views(-2 * unit, -unit)));
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.lights[0].position.x < 0; }));
    EXPECT_LT(glm::distance(read_scene().lights[0].position, {-2, 1, 0}), 0.03F);
    EXPECT_EQ(read_scene().camera, Camera());
}

TEST_F(Controls, ALightOutsideThePictureCanBeDraggedToo) {
    start_on_preset();
    const glm::ivec2 handle = point_at("view 1/light 1");
    desktop.drag(handle, {2 * controls.point(mesh()).x - handle.x, handle.y});
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.lights[0].position.x < 0; }));
    EXPECT_LT(glm::distance(read_scene().lights[0].position, {-3, 3, 4}), 0.1F);
}

TEST_F(Controls, TheCameraOrbitsPansZoomsAndResets) {
    start_on_preset();
    const auto distance = [](const Camera& camera) { return glm::distance(camera.position, camera.target); };
    drag(background(), {100, 0});
    desktop.press("ctrl+r");
    EXPECT_TRUE(shows_render_of(folder / "scene.json"));

    drag(background(), {100, 0});
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.camera.position.x < -1; }));
    EXPECT_NEAR(distance(read_scene().camera), 4, 1e-4);
    drag(background(), {0, 60}, MouseButton::right);
    EXPECT_TRUE(saves_scene([](const Scene& scene) { return scene.camera.target.y > 0.2F; }));
    desktop.wheel(point_at(background()), 3);
    EXPECT_TRUE(saves_scene([&](const Scene& scene) { return distance(scene.camera) < 3; }));
}

TEST_F(Controls, AUniformBecomesASliderWhoseValueSurvivesBeingCommentedOut) {
    const std::string shader = "#version 330 core\nout vec4 color;\nuniform float glow; // [0, 1] = 0\n"
                               "void main() { color = vec4(glow, 0, 1 - glow, 1); }\n";
    folder.write("a.frag", shader);
    start_on_preset(R"("views": [{"fragment": "a.frag"}])");
    ASSERT_TRUE(shows(blue));
    drag("glow/slider", {controls.rect("glow/slider").size.x / 2 + 4, 0});
    ASSERT_TRUE(shows(red));
    folder.write("a.frag", flat_shader("0, 1, 0"));
    ASSERT_TRUE(shows(green));
    folder.write("a.frag", shader);
    EXPECT_TRUE(shows(red));
    EXPECT_TRUE(saves_scene([](const Scene& scene) { return scene.views[0].uniforms.contains("glow"); }));
}

TEST_F(Controls, AtRestNoThreadWakes) {
    start_on_preset();
    EXPECT_TRUE(eventually([&] {
        const long before = program->wake_ups();
        std::this_thread::sleep_for(std::chrono::milliseconds(1200));
        return before > 0 && program->wake_ups() == before;
    }));
}

TEST_F(Controls, TheWindowsSizeAndPanesAreRemembered) {
    start_on_preset();
    desktop.resize({1000, 600});
    ASSERT_TRUE(eventually([&] { return desktop.screenshot().size == glm::ivec2(1000, 600); }));
    desktop.press("ctrl+e ctrl+q");
    ASSERT_EQ(program->wait(), 0);
    EXPECT_THAT(read_bytes(home / "config/shadelab/settings.json"), testing::HasSubstr(folder / "scene.json"));

    start({folder.write("a.frag", flat_shader("0, 1, 0"))});
    EXPECT_EQ(desktop.screenshot().size, glm::ivec2(1000, 600));
    EXPECT_TRUE(shows(green));
    EXPECT_TRUE(has("editor 2", false));
}

TEST_F(Controls, AMenuRunsACommand) {
    start_on_preset();
    click("menu bar/Compare");
    click("Add view");
    EXPECT_TRUE(has("view 2"));
}

TEST_F(Controls, ANameMustFitOneControl) {
    start_on_preset();
    EXPECT_THAT([&] { return controls.find("Phong"); },
                testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("Specular/Phong")));
    EXPECT_FALSE(controls.find("ower/slider"));
}

TEST(Start, WithNoDisplayItPointsToRender) {
    const Finished finished = run({program_path()}, {{{"DISPLAY", std::nullopt},
                                                      {"WAYLAND_DISPLAY", std::nullopt},
                                                      {"XDG_RUNTIME_DIR", "/nonexistent"},
                                                      {"SDL_VIDEODRIVER", std::nullopt}}});
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.err, testing::AllOf(testing::HasSubstr("no display"), testing::HasSubstr("shadelab render")));
}

TEST(Start, WithAnOldOpenGlItSaysWhatItNeeds) {
    const Desktop desktop;
    const Finished finished = run({program_path()}, desktop.options({{{"MESA_GL_VERSION_OVERRIDE", "2.1"}}}));
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.err, testing::AllOf(testing::HasSubstr("OpenGL 3.3"), testing::HasSubstr("shadelab render")));
}

} // namespace
} // namespace shadelab::test
