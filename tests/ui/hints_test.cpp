#include "core/base/strings.hpp"
#include "tests/ui/window_test.hpp"

#include <fmt/core.h>

namespace shadelab::test {
namespace {

class Hints : public WindowTest {
protected:
    /// The vector to the light is on line 7.
    void write_fragment(std::string_view to_light, std::string_view above = "") {
        folder.write("a.frag", fmt::format(R"(#version 330 core
in vec3 place, facing;
out vec4 pixel;
uniform vec3 u_lightPosition;{}
void main() {{
  vec3 n = normalize(facing);
  vec3 l = normalize({});
  pixel = vec4(vec3(0.9, 0.6, 0.2) * (0.1 + max(dot(n, l), 0.0)), 1.0);
}})",
                                           above, to_light));
    }

    void start_lit_from(std::string_view to_light) {
        folder.write("a.vert", R"(#version 330 core
in vec3 a_position, a_normal;
uniform mat4 u_model, u_view, u_projection;
out vec3 place, facing;
void main() {
  place = (u_model * vec4(a_position, 1.0)).xyz;
  facing = transpose(inverse(mat3(u_model))) * a_normal;
  gl_Position = u_projection * u_view * vec4(place, 1.0);
})");
        write_fragment(to_light);
        start_on_preset(R"("views": [{"vertex": "a.vert", "fragment": "a.frag"}])");
    }

    static constexpr const char* reversed = "place - u_lightPosition";
};

TEST_F(Hints, AnUnlitMeshIsExplainedAtOnce) {
    start_lit_from("-place");
    EXPECT_TRUE(has("hint/unlit"));
    EXPECT_TRUE(has("hint message"));
    EXPECT_TRUE(has("problems", false));
}

TEST_F(Hints, AClickOpensTheHintAndGoesToItsLine) {
    start_lit_from(reversed);
    ASSERT_TRUE(has("hint/light-reversed"));
    EXPECT_TRUE(says("a.frag:7:"));
    EXPECT_TRUE(has("hint message", false));
    click("hint/light-reversed");
    ASSERT_TRUE(has("hint message"));
    desktop.press("Home shift+End ctrl+c");
    EXPECT_TRUE(eventually([&] { return contains(desktop.clipboard(), reversed); }));
}

TEST_F(Hints, EvidencePlaysAndLeavesNoTrace) {
    start_lit_from(reversed);
    ASSERT_TRUE(has("hint/Show me"));
    const glm::u8vec4 before = pixel(mesh());
    click("hint/Show me");
    ASSERT_TRUE(has("evidence/Stop"));
    EXPECT_TRUE(eventually([&] { return pixel(mesh()) != before; }));
    EXPECT_TRUE(has_unsaved_mark(false));
    ASSERT_TRUE(has("hint/Show me"));
    const glm::ivec2 centre = controls.point(mesh());
    EXPECT_EQ(at_rest().at(centre.x, centre.y), before);
    EXPECT_TRUE(has_unsaved_mark(false));
    EXPECT_THAT(recovery_files(), testing::IsEmpty());
    const std::string written = program->err();
    EXPECT_EQ(written.find(": hint: "), written.rfind(": hint: ")) << written;
}

TEST_F(Hints, ADismissedHintStaysAwayUntilItIsAskedFor) {
    start_lit_from(reversed);
    click("hint/×");
    ASSERT_TRUE(has("hint", false));
    write_fragment(reversed, "\n\n");
    std::ignore = at_rest();
    EXPECT_TRUE(has("hint", false));
    click("View");
    click("Show dismissed hints");
    EXPECT_TRUE(has("hint/light-reversed"));
    write_fragment("u_lightPosition - place");
    EXPECT_TRUE(has("hint", false));
}

TEST_F(Hints, ADismissalOutlivesARestart) {
    start_lit_from(reversed);
    click("hint/×");
    ASSERT_TRUE(has("hint", false));
    desktop.press("ctrl+q");
    ASSERT_EQ(program->wait(), 0);

    start_lit_from(reversed);
    std::ignore = at_rest();
    EXPECT_TRUE(has("hint", false));
    click("View");
    click("Show dismissed hints");
    EXPECT_TRUE(has("hint/light-reversed"));
}

TEST_F(Hints, TheLessonAsksAboutUnsavedWorkFirst) {
    start_lit_from(reversed);
    click("hint/light-reversed");
    desktop.press("End");
    desktop.type(" // mine");
    ASSERT_TRUE(has_unsaved_mark());
    click("Open the lesson");
    click("Discard");
    EXPECT_TRUE(has("notes"));
    EXPECT_TRUE(has_unsaved_mark(false));
}

} // namespace
} // namespace shadelab::test
