#include "tests/ui/window_test.hpp"

namespace shadelab::test {
namespace {

class Inputs : public WindowTest {
protected:
    void start_with(const std::string& uniform, const std::string& color) {
        folder.write("a.vert", "attribute vec4 p; uniform mat4 m; void main() { gl_Position = m * p; }");
        folder.write("a.frag", "uniform " + uniform + ";\nvoid main() { gl_FragColor = " + color + "; }");
        start_on_preset(R"("views": [{"vertex": "a.vert", "fragment": "a.frag"}])");
    }
};

TEST_F(Inputs, ThePanelBindsAnInputToAnotherSource) {
    start_with("vec3 glow = vec3(0, 0, 1)", "vec4(glow, 1)");
    ASSERT_TRUE(shows(blue));
    for (const char* heading : {"Mesh", "Material", "Light", "Shaders and inputs"})
        click(heading);
    click("glow/source");
    click("glow/material.diffuse");
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.views[0].bindings.contains("glow"); }));
    EXPECT_TRUE(shows_render_of(folder / "scene.json"));
    EXPECT_NE(pixel(mesh()), blue);
}

TEST_F(Inputs, ASamplerGetsATexturePicker) {
    start_with("sampler2D noiseMap", "texture2D(noiseMap, vec2(0.1)) * vec4(0, 1, 0, 1)");
    ASSERT_NE(pixel(mesh()), green);
    click("noiseMap/texture");
    click("noiseMap/white");
    EXPECT_TRUE(shows(green));
    EXPECT_TRUE(saves_scene([](const Scene& scene) { return scene.views[0].uniforms.contains("noiseMap"); }));
}

TEST_F(Inputs, ASubroutineIsChosenByName) {
    start({source_path("tests/data/drivers/subroutine.frag")});
    ASSERT_TRUE(shows(red));
    click("pick/function");
    click("pick/green");
    EXPECT_TRUE(shows(green));
}

TEST_F(Inputs, AWholeNumberKeepsDigitsThatAFloatWouldLose) {
    start({source_path("tests/data/drivers/whole-numbers.frag")});
    const glm::u8vec4 yellow(255, 255, 0, 255);
    const auto enter = [&](const char* field, const std::string& digits) {
        click(field);
        desktop.press("ctrl+a");
        desktop.type(digits + '\n');
    };
    ASSERT_TRUE(shows(yellow));
    enter("seed/exact", "16777216");
    ASSERT_TRUE(shows(red));
    enter("seed/exact", "16777217");
    ASSERT_TRUE(shows(yellow));
    enter("mask/exact", "4294967294");
    EXPECT_TRUE(shows(green));
}

TEST_F(Inputs, AControlThatNoShaderReadsCannotBeMoved) {
    start_with("vec3 u_lightColor", "vec4(u_lightColor * vec3(0, 9, 0), 1)");
    ASSERT_TRUE(shows(green));
    for (const char* control : {"Shininess/slider", "Terms/Ambient", "Lights/+", "Colour/slider 1"})
        click(control);
    ASSERT_TRUE(saves_scene([](const Scene& scene) { return scene.lights[0].color.r < 1; }));
    const Scene scene = read_scene();
    EXPECT_EQ(scene.lights.size(), 1);
    EXPECT_FALSE(scene.material.shininess);
    EXPECT_TRUE(scene.views[0].terms.ambient);
}

TEST_F(Inputs, TheLaterElementsOfALongArrayAreFolded) {
    start_with("bool on[16]", "vec4(0, on[1], 1.0 - float(on[1]) - float(on[15]), 1)");
    ASSERT_TRUE(shows(blue));
    EXPECT_TRUE(has("Power/slider"));
    EXPECT_TRUE(has("on[1]/checkbox", false));
    click("Further elements");
    click("on[1]/checkbox");
    EXPECT_TRUE(shows(green));
}

TEST_F(Inputs, ChoosingTheModelMatrixPutsAMovedMeshBack) {
    for (const char* name : {"plain.vert", "light-inside.frag"})
        folder.write(name, read_bytes(source_path(std::string("tests/data/strangers/") + name)));
    start_on_preset(R"("views": [{"vertex": "plain.vert", "fragment": "light-inside.frag"}])");
    ASSERT_TRUE(shows_render_of(folder / "scene.json"));
    ASSERT_GT(pixel(mesh()).r, 100);
    for (const char* heading : {"Mesh", "Material", "Light", "Shaders and inputs"})
        click(heading);
    click("u_model/source");
    click("u_model/model");
    EXPECT_TRUE(shows({23, 15, 5, 255}));
}

} // namespace
} // namespace shadelab::test
