#include "tests/render/trials_test.hpp"

// Small slips of the pen that leave a picture which looks like lighting, or nearly.

namespace shadelab::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

class Slips : public Trials {
protected:
    static Scene with_normal(std::string_view normal, std::string_view place) {
        return scene_of(lambert("", "vec3(d)"),
                        fmt::format("#version 330\nin vec3 position, normal; out vec3 place, facing; out vec2 st;"
                                    "uniform mat4 model, view, projection; void main() {{ facing = vec3({});"
                                    "place = vec3({} * vec4(position, 1)); st = vec2(0);"
                                    "gl_Position = projection * view * model * vec4(position, 1); }}",
                                    normal, place));
    }

    static Scene with_highlight(std::string_view highlight) {
        return scene_of(
            fmt::format("#version 330\nin vec3 place, facing; out vec4 c; uniform vec3 lightPos, eyePos; void main() {{"
                        "vec3 N = normalize(facing), L = normalize(lightPos - place);"
                        "float s = max(dot(reflect(-L, N), normalize(eyePos - place)), 0.0); c = vec4(0.6 * max(dot(N, "
                        "L), 0.0) + 0.3 * {}); }}",
                        highlight));
    }

    static Scene with_map(std::string_view texel) {
        return scene_of(
            fmt::format("#version 330\nin vec3 place; in mat3 frame; in vec2 st; out vec4 c; uniform vec3 lightPos;"
                        "uniform sampler2D normalMap; void main() {{ vec3 texel = texture(normalMap, st).xyz;"
                        "c = vec4(max(dot(normalize(frame * ({})), normalize(lightPos - place)), 0.0)); }}",
                        texel),
            "#version 330\nin vec3 position, normal, tangent; in vec2 uv; out vec3 place; out mat3 frame; out vec2 st;"
            "uniform mat4 model, viewProjection; void main() { place = vec3(model * vec4(position, 1)); st = uv;"
            "frame = mat3(model) * mat3(tangent, cross(normal, tangent), normal);"
            "gl_Position = viewProjection * vec4(place, 1); }");
    }
};

TEST_F(Slips, ANormalWithAWOfOneIsToldOfByWhereItShows) {
    EXPECT_THAT(codes(with_normal("model * vec4(normal, 1.0)", "model")),
                Contains(AllOf(HasSubstr("normal-matrix"), HasSubstr("vec4(normal, 0.0)"))));
    EXPECT_THAT(codes(with_normal("view * model * vec4(normal, 1.0)", "view * model")),
                Contains(AllOf(HasSubstr("mixed-spaces"), HasSubstr("vec4(normal, 0.0)"))));
}

TEST_F(Slips, AWOfOneDoesNoHarmUnderAnInverseTranspose) {
    EXPECT_THAT(codes(with_normal("transpose(inverse(model)) * vec4(normal, 1.0)", "model")), IsEmpty());
    EXPECT_THAT(codes(with_normal("model * vec4(normal, 0.0)", "model")), Not(Contains(HasSubstr("w of 1"))));
}

TEST_F(Slips, AHighlightWithNoExponent) {
    EXPECT_THAT(codes(with_highlight("s")), Contains(HasSubstr("no exponent")));
    for (const char* shaped : {"pow(s, 1.0)", "s * s * s * s", "step(0.9, s)"})
        EXPECT_THAT(codes(with_highlight(shaped)), Not(Contains(HasSubstr("no exponent")))) << shaped;
}

TEST_F(Slips, ANormalMapThatIsNotDecoded) {
    EXPECT_THAT(codes(with_map("texel")), Contains(HasSubstr("2.0 * texel - 1.0")));
    EXPECT_THAT(codes(with_map("2.0 * texel - 1.0")), Not(Contains(HasSubstr("texel"))));
}

TEST_F(Slips, AConstantLightIsPaintedOnFromAnySide) {
    for (const char* light : {"0, 0, 1", "-0.5, 1, 0.1", "1, 1, 1"}) {
        const Scene scene = scene_of(
            fmt::format(
                "#version 330\nin vec3 facing; out vec4 c;"
                "void main() {{ c = vec4(0.1 + 0.8 * max(dot(normalize(facing), normalize(vec3({}))), 0.0)); }}",
                light),
            "#version 330\nin vec3 position, normal; out vec3 facing; uniform mat4 mvp;"
            "void main() { facing = normal; gl_Position = mvp * vec4(position, 1); }");
        EXPECT_THAT(codes(scene), Contains(HasSubstr("normal-not-turned"))) << light;
    }
}

TEST_F(Slips, AnUndefinedResultIsNotAllThatIsSaidOfABlankMesh) {
    const Scene scene = scene_of(lambert("", "vec3(0.03 * d + 0.1 * pow(facing.x, 2.5))"));
    EXPECT_THAT(codes(scene), AllOf(Contains(HasSubstr("undefined-result")), Contains(HasSubstr("dark all over"))));
}

} // namespace
} // namespace shadelab::test
