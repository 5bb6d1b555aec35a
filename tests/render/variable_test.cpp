#include "core/image/compare.hpp"
#include "tests/render/inspect_test.hpp"

namespace shadelab::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

class VariableTest : public InspectTest {
protected:
    VariableTest() {
        scene.shaders.carried["twice.glsl"] = "float twice(float x) {\n    float y = x;\n    y += x;\n    return y;\n}";
    }

    std::vector<float> value(const std::string& name, int line = 0, const std::string& file = "") {
        return read(scene, {name, file, line}, {70, 60});
    }
    Problem failure(const std::string& name, int line = 0, const std::string& file = "") {
        return problem_of([&] { return value(name, line, file); });
    }
    VariablePicture picture(const VariablePick& pick, std::optional<ValueRange> range = {}) {
        return draw_variable(inspector, prepare(scene), options, pick, range, progress);
    }

    Scene scene = with_fragment(R"(#version 330 core
        #include "twice.glsl"
        struct Pair { vec2 ends; mat2 turn; };
        out vec4 color;
        float total = 1.0;
        float unused(float never) { return never; }
        void bump(inout int n, const in bool up) {
            if (up) n += 1; else n -= 1;
            if (n > 0) return;
            n = 99;
        }
        void main() {
            float a = 1.5, b = -2.0;                    // 13
            a = twice(a);
            {
                int a = 7;                              // 16
                bump(a, true);
            }
            for (int i = 0; i < 3; ++i)                 // 19
                total *= 10.0;
            if (gl_FragCoord.x < 64.0) {
                float left = gl_FragCoord.x;            // 22
            }
            vec4 wide = vec4(1e20, -3.0,
                             0.1, 0.0);                 // 25
            Pair pair = Pair(vec2(4.0, 5.0), mat2(1.0));
            bvec2 signs = lessThan(wide.xy, vec2(0.0));
            switch (int(a)) {
                case 3: b = 30.0; break;                // 29
                default: b = 40.0;
            }
            do b += 1.0; while (b < 32.0);
            float column = gl_FragCoord.x;
            color = vec4(a, b, 0.0, 0.5);
        })");
};

TEST_F(VariableTest, GivesTheLastValueWithoutALine) {
    EXPECT_THAT(value("a"), ElementsAre(3));
    EXPECT_THAT(value("b"), ElementsAre(32));
    EXPECT_THAT(value("i"), ElementsAre(2));
    EXPECT_THAT(value("total"), ElementsAre(1000));
    EXPECT_THAT(value("color"), ElementsAre(3, 32, 0, 0.5F));
    EXPECT_THAT(value("gl_FragCoord").at(1), 128 - 60.5F);
}

TEST_F(VariableTest, GivesTheValueAfterALinesStatement) {
    EXPECT_THAT(value("a", 13), ElementsAre(1.5F));
    EXPECT_THAT(value("a", 14), ElementsAre(3));
    EXPECT_THAT(value("total", 14), ElementsAre(1));
    EXPECT_THAT(value("total", 20), ElementsAre(1000));
    EXPECT_THAT(value("i", 19), ElementsAre(2));
    EXPECT_THAT(value("b", 29), ElementsAre(30));
    EXPECT_THAT(value("wide", 24), value("wide", 25));
}

TEST_F(VariableTest, ALineChoosesBetweenVariablesOfOneName) {
    EXPECT_THAT(value("a", 16), ElementsAre(7));
    EXPECT_THAT(value("a", 17), ElementsAre(8));
    EXPECT_THAT(value("a", 18), ElementsAre(8));
    EXPECT_THAT(value("a", 20), ElementsAre(3));
}

TEST_F(VariableTest, ReachesIntoCalledFunctionsAndIncludes) {
    EXPECT_THAT(value("y"), ElementsAre(3));
    EXPECT_THAT(value("y", 2, "twice.glsl"), ElementsAre(1.5F));
    EXPECT_THAT(value("y", 4, "twice.glsl"), ElementsAre(3));
    EXPECT_THAT(value("x", 1, "twice.glsl"), ElementsAre(1.5F));
    EXPECT_THAT(value("n", 7), ElementsAre(7));
    EXPECT_THAT(value("n"), ElementsAre(8));
    EXPECT_THAT(value("up"), ElementsAre(1));
}

TEST_F(VariableTest, KeepsEveryTypeExact) {
    EXPECT_THAT(value("wide"), ElementsAre(1e20F, -3, 0.1F, 0));
    EXPECT_THAT(value("signs"), ElementsAre(0, 1));
    EXPECT_THAT(value("pair.ends"), ElementsAre(4, 5));
}

TEST_F(VariableTest, HasNoValueOffTheMeshOrWhereTheLineDoesNotRun) {
    EXPECT_THAT(read(scene, {"left"}, {60, 60}), ElementsAre(60.5F));
    EXPECT_THAT(value("left"), IsEmpty());
    EXPECT_THAT(value("n", 10), IsEmpty());
    EXPECT_THAT(read(scene, {"a"}, {0, 0}), IsEmpty());
}

TEST_F(VariableTest, SaysWhyAPickCannotBeShown) {
    EXPECT_THAT(failure("totl").message, HasSubstr("did you mean 'total'?"));
    EXPECT_THAT(failure("pair").message, HasSubstr("'pair.ends' can"));
    EXPECT_THAT(failure("never", 6).message, HasSubstr("no function that main() calls"));
    EXPECT_THAT(failure("a", 500).message, HasSubstr("no code"));
    EXPECT_THAT(failure("a", 1, "other.glsl").message, HasSubstr("no part of the fragment shader"));
    EXPECT_EQ(failure("wide", 13),
              (Problem{"own.frag", 13, 0, Severity::error, "there is no variable 'wide' at this line"}));
    scene = scene_with(R"("views": [{"interpolation": "gouraud"}])");
    EXPECT_THAT(failure("NdotH").message, HasSubstr("for each vertex"));
}

TEST_F(VariableTest, ListsWhatMainCanReach) {
    const std::vector<Variable> variables = pickable_variables(prepare(scene).shader->report->glsl);
    EXPECT_THAT(variables, Contains(Variable{"y", "float", 1, "twice", "twice.glsl", 2}));
    EXPECT_THAT(variables, Contains(Variable{"pair.ends", "vec2", 2, "main", "own.frag", 26}));
    EXPECT_THAT(variables, Contains(Variable{"total", "float", 1, "", "own.frag", 5}));
    for (const char* name : {"never", "pair", "pair.turn"})
        EXPECT_THAT(variables, Not(Contains(testing::Field(&Variable::name, name))));
}

TEST_F(VariableTest, EveryListedVariableOfTheBuiltInShadersCanBeRead) {
    scene = scene_with(R"("views": [{"model": "ggx"}], "material": {"normal_map": "bricks-normal"})");
    const std::vector<Variable> variables = pickable_variables(prepare(scene).shader->report->glsl);
    ASSERT_GT(variables.size(), 40);
    for (const Variable& variable : variables) {
        GlslProgram source = prepare(scene).shader->report->glsl;
        EXPECT_EQ(capture_variable(source, {variable.name, variable.file, variable.line}), variable);
        EXPECT_THAT(renderer.loader().shaders().build(source, {}).report->problems, IsEmpty()) << variable.name;
    }
}

TEST_F(VariableTest, PictureSpansTheValuesAndSaysSo) {
    scene.mesh.shape = "quad";
    const VariablePicture whole = picture({"column"});
    EXPECT_EQ(whole.range, (ValueRange{0.5F, 127.5F}));
    EXPECT_EQ(whole.image.at(0, 9), heat_color(0));
    EXPECT_EQ(whole.image.at(127, 9), heat_color(1));
    EXPECT_EQ(picture({"column"}, ValueRange{0, 21}).image.at(10, 9), heat_color(0.5F));
    EXPECT_EQ(picture({"left"}).extent, (ValueRange{0.5F, 63.5F}));
}

TEST_F(VariableTest, PictureOfANormalRunsFromMinusOneToOne) {
    scene = scene_with(R"("mesh": {"shape": "plane", "rotation": [0, -30, 0]}, "background": [0, 0, 1])");
    const VariablePicture normals = picture({"N"});
    EXPECT_EQ(normals.range, (ValueRange{-1, 1}));
    EXPECT_THAT(glm::vec3(normals.image.at(64, 64)), CloseTo(glm::vec3(64, 128, 238), 1));
    EXPECT_EQ(normals.image.at(0, 0), glm::u8vec4(0, 0, 255, 255));
}

using MarksTest = InspectTest;

TEST_F(MarksTest, CountsAndPaintsEachKindOfBadValue) {
    const Marks found = marks(with_fragment(R"(#version 330 core
        out vec4 color;
        void main() {
            float x = gl_FragCoord.x;
            float red = x < 1.0 ? sqrt(-x) : x < 3.0 ? exp(1e3 * x) : x < 6.0 ? -0.01 : x < 10.0 ? 1.01 : 1.0;
            color = vec4(red, 0.0, 0.5, 1.0);
        })",
                                            scene_with(R"("mesh": {"shape": "quad"})")));
    EXPECT_THAT(found.counts, ElementsAre(128, 2 * 128, 3 * 128, 4 * 128));
    EXPECT_EQ(found.image.at(0, 5), mark_color(Mark::nan));
    EXPECT_EQ(found.image.at(2, 5), mark_color(Mark::infinite));
    EXPECT_EQ(found.image.at(5, 5), mark_color(Mark::negative));
    EXPECT_EQ(found.image.at(9, 5), mark_color(Mark::over_one));
    EXPECT_EQ(found.image.at(10, 5), glm::u8vec4(128, 128, 128, 255));
}

TEST_F(MarksTest, CoversThePictureOfAShaderThatIsHeavyEnoughToBeTiled) {
    const Marks found = marks(with_fragment(R"(#version 330 core
        out vec4 color;
        void main() {
            float turns = 0.0;
            while (turns < 3000.0 + gl_FragCoord.y) turns += 1.0;
            color = vec4(3032.0 - turns);
        })",
                                            scene_with(R"("mesh": {"shape": "quad"})")));
    EXPECT_THAT(found.counts, ElementsAre(0, 0, 96 * 128, 30 * 128));
    EXPECT_EQ(found.image.at(127, 127), mark_color(Mark::over_one));
}

} // namespace
} // namespace shadelab::test
