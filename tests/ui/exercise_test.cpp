#include "tests/ui/window_test.hpp"

namespace shadelab::test {
namespace {

class Exercising : public WindowTest {
protected:
    /// Adds a statement to ambient.frag.
    void write(const std::string& statement) {
        click("editor 2/text");
        replace_line(13, statement);
    }
};

TEST_F(Exercising, ARightAnswerGetsATickThatIsKept) {
    start({"exercise-01-ambient"});
    EXPECT_TRUE(has("notes/not passed"));
    EXPECT_TRUE(shows({0, 0, 0, 255}, {"exercise/Difference", {-0.4F, 0.4F}}));
    EXPECT_NE(pixel("exercise/Difference"), glm::u8vec4(0, 0, 0, 255));
    const int height = controls.rect("notes").size.y;
    click("notes/Tip");
    EXPECT_TRUE(eventually([&] { return controls.rect("notes").size.y > height; }));

    write("color += 0.3 * u_material.ambient;");
    EXPECT_TRUE(shows({0, 0, 0, 255}, "exercise/Difference"));
    click("notes/Show me");
    EXPECT_TRUE(eventually([&] { return pixel("exercise/Difference").b > 0; }));
    EXPECT_TRUE(has("notes/not passed"));

    write("color += u_ambient * u_material.ambient;");
    EXPECT_TRUE(has("notes/passed"));
    EXPECT_TRUE(eventually([&] { return !recovery_files().empty(); }));
    end_programs();
    start();
    click("dialog/Discard");
    desktop.press("ctrl+shift+l");
    EXPECT_TRUE(has("exercise-01-ambient solved"));
    EXPECT_TRUE(has("exercise-02-diffuse solved", false));
}

TEST_F(Exercising, TheTickGoesToTheOneThatWasSolvedThoughOthersShareItsSolution) {
    start({"exercise-02-diffuse"});
    ASSERT_TRUE(has("notes/not passed"));
    click("editor 2/text");
    const std::string diffuse = "color += u_lightColor * u_material.diffuse * ";
    replace_line(11, diffuse + "dot(normalize(v_normal), normalize(u_lightPosition - v_position));");
    EXPECT_TRUE(has("hint headline")); // The view is too narrow for it to stand in the hint's line.
    replace_line(11, diffuse + "max(dot(normalize(v_normal), normalize(u_lightPosition - v_position)), 0.0);");
    ASSERT_TRUE(has("notes/passed"));
    desktop.press("ctrl+shift+l");
    EXPECT_TRUE(has("exercise-02-diffuse solved"));
    EXPECT_TRUE(has("exercise-01-ambient solved", false));
}

TEST_F(Exercising, ATeacherMakesOneWhoseTargetStaysAsTheShaderIsCut) {
    start_on_shader();
    click("menu bar/Presets");
    click("Make an exercise");
    click("dialog/OK");
    EXPECT_TRUE(has("notes/passed"));
    click("editor 2/text");
    desktop.set_clipboard(flat_shader("1, 0, 0"));
    desktop.press("ctrl+a ctrl+v");
    EXPECT_TRUE(shows(red));
    EXPECT_TRUE(has("notes/not passed"));
    EXPECT_TRUE(shows(green, "exercise/Target"));
    EXPECT_TRUE(holds("a.frag", flat_shader("0, 1, 0")));
}

} // namespace
} // namespace shadelab::test
