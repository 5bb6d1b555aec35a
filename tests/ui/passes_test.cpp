#include "tests/ui/window_test.hpp"

namespace shadelab::test {
namespace {

class PassPanel : public WindowTest {
protected:
    void open_panel() {
        for (const char* section : {"Light", "Material", "Passes"})
            click(section);
    }
};

TEST_F(PassPanel, APassIsReloadedShownAndMoved) {
    folder.write("first.frag", flat_shader("0, 1, 0"));
    folder.write("swap.frag", "uniform sampler2D picture;\nuniform vec2 u_resolution;\nvoid main() {\n"
                              "gl_FragColor = texture2D(picture, gl_FragCoord.xy / u_resolution).gbra;\n}\n");
    start_on_preset(R"("views": [{"fragment": "swap.frag", "bindings": {"picture": "pass.first"},
                                  "passes": [{"name": "first", "fragment": "first.frag"}, {"name": "second"}]}])");
    ASSERT_TRUE(shows(red));
    folder.write("first.frag", flat_shader("1, 0, 0"));
    ASSERT_TRUE(shows(blue));

    open_panel();
    click("first");
    EXPECT_TRUE(shows(red));
    click("Order/Later");
    EXPECT_TRUE(saves_scene([](const Scene& scene) { return scene.views[0].passes.at(1).name == "first"; }));
    click("The view itself");
    EXPECT_TRUE(shows(blue));
}

TEST_F(PassPanel, AnEffectWorksOnWhatTheViewDrew) {
    start_on_preset();
    open_panel();
    click("Add an effect");
    ASSERT_TRUE(saves_scene([](const Scene& scene) {
        return scene.views[0].passes.size() == 1 && scene.views[0].bindings.at("picture") == "pass.picture1";
    }));
    EXPECT_TRUE(shows_render_of(folder / "scene.json"));
    desktop.press("ctrl+z");
    EXPECT_TRUE(saves_scene([](const Scene& scene) { return scene.views[0].passes.empty(); }));
}

} // namespace
} // namespace shadelab::test
