#include "tests/ui/window_test.hpp"

namespace shadelab::test {
namespace {

class OwnToggles : public WindowTest {
protected:
    void start_with(const std::string& color) {
        folder.write("a.frag",
                     "in vec3 v_normal;\nvoid main() {\nvec3 N = normalize(v_normal), L = vec3(0.6, 0, 0.8);\n"
                     "gl_FragColor = vec4(" +
                         color + ");\n}\n");
        start_on_preset(R"("mesh": {"detail": 8}, "views": [{"fragment": "a.frag"}])");
    }

    static constexpr const char* lit = "0.2 + 0.4 * dot(N, L) + pow(max(dot(reflect(-L, N), vec3(0, 0, 1)), 0.0), 9.0)";
};

TEST_F(OwnToggles, BothRewriteTheUsersShaderAndFlipBack) {
    start_with(lit);
    click("Shading/Gouraud");
    click("Specular/Blinn");
    ASSERT_TRUE(saves_scene([](const Scene& scene) {
        return scene.views[0].rewrite == RewriteChoice{true, Highlight::blinn};
    }));
    EXPECT_TRUE(shows_render_of(folder / "scene.json"));
    EXPECT_TRUE(has("Show what changed"));
    desktop.press("ctrl+i ctrl+b");
    EXPECT_TRUE(saves_scene([](const Scene& scene) { return scene.views[0].rewrite == RewriteChoice(); }));
    EXPECT_TRUE(has("Show what changed", false));
}

TEST_F(OwnToggles, TheRewriteIsAdoptedAndUndone) {
    start_with(lit);
    click("Shading/Gouraud");
    click("Show what changed");
    click("dialog/Adopt as my own");
    ASSERT_TRUE(saves_scene([](const Scene& scene) {
        return scene.views[0].fragment == "a-rewritten.frag" && scene.views[0].rewrite == RewriteChoice();
    }));
    EXPECT_TRUE(shows_render_of(folder / "scene.json"));
    desktop.press("ctrl+z");
    EXPECT_TRUE(saves_scene([](const Scene& scene) {
        return scene.views[0].fragment.ends_with("/a.frag") && scene.views[0].rewrite.per_vertex == true;
    }));
}

TEST_F(OwnToggles, OneWithNothingToRewriteIsGreyedOut) {
    start_with("0.4 + 0.4 * dot(N, L)");
    click("Specular/Blinn");
    click("Shading/Gouraud");
    EXPECT_TRUE(saves_scene([](const Scene& scene) { return scene.views[0].rewrite == RewriteChoice{true}; }));
}

} // namespace
} // namespace shadelab::test
