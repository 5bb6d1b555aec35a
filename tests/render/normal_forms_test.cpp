#include "core/image/compare.hpp"
#include "tests/render/trials_test.hpp"

// Hosts whose vertex normals are not the outward unit vectors.

namespace shadelab::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

class NormalForms : public Trials {
protected:
    static std::string vertex(std::string_view type, std::string_view normal) {
        return fmt::format("#version 330\nin vec3 position; in {} aNormal; out vec3 place, facing; out vec2 st;"
                           "uniform mat4 model, view, projection; void main() {{ st = vec2(0);"
                           "place = vec3(model * vec4(position, 1)); facing = {};"
                           "gl_Position = projection * view * vec4(place, 1); }}",
                           type, normal);
    }

    static Scene decoding(std::string_view type, std::string_view normal) {
        return scene_of(lambert("", "vec3(d)"), vertex(type, normal));
    }

    static Scene phong(std::string_view light, std::string_view incident) {
        return scene_of(
            fmt::format("#version 330\nin vec3 place, facing; out vec4 c; uniform vec3 lightPos, eyePos; void main() {{"
                        "vec3 N = normalize(facing), L = normalize({}); float d = max(dot(N, L), 0.0);"
                        "float s = pow(max(dot(reflect({}, N), normalize(eyePos - place)), 0.0), 32.0);"
                        "c = vec4(vec3(0.8 * d + (d > 0.0 ? 0.2 * s : 0.0)), 1); }}",
                        light, incident),
            vertex("vec3", "transpose(inverse(mat3(model))) * aNormal"));
    }
};

TEST_F(NormalForms, AShaderThatUnpacksItsNormalsGetsThemPacked) {
    const Image plain = draw(decoding("vec3", "mat3(model) * aNormal"));
    for (const auto& [type, normal] : {std::pair{"vec3", "mat3(model) * (aNormal * 2.0 - 1.0)"},
                                       {"vec3", "mat3(model) * (aNormal - vec3(0.5))"},
                                       {"vec4", "vec3(model * (2.0 * aNormal - 1.0))"}}) {
        const Scene scene = decoding(type, normal);
        EXPECT_EQ(input(scene, "aNormal").bound_to, "normal.packed") << normal;
        EXPECT_LT(measure_difference(draw(scene), plain).rmse, 0.002) << normal;
        EXPECT_THAT(codes(scene), Not(Contains(Not(testing::StartsWith("normal-matrix"))))) << normal;
    }
}

TEST_F(NormalForms, AStrayMinusSignIsNotTakenForPacking) {
    const Scene scene = decoding("vec3", "mat3(model) * (vec3(0) - aNormal)");
    EXPECT_EQ(input(scene, "aNormal").bound_to, "normal");
    EXPECT_THAT(codes(scene), Contains(HasSubstr("light-reversed")));
}

TEST_F(NormalForms, InwardNormalsAreOfferedAndLightSuchAShader) {
    Scene scene = phong("place - lightPos", "L");
    EXPECT_THAT(codes(scene), Contains(HasSubstr("bind aNormal to normal.inward")));
    scene.views[0].bindings["aNormal"] = "normal.inward";
    EXPECT_LT(measure_difference(draw(scene), draw(phong("lightPos - place", "-L"))).rmse, 0.002);
    EXPECT_THAT(codes(scene), IsEmpty());
}

TEST_F(NormalForms, ALightThatIsSimplyReversedGetsNoSuchOffer) {
    const std::vector<std::string> hints = codes(phong("place - lightPos", "-L"));
    EXPECT_THAT(hints, Contains(HasSubstr("light-reversed")));
    EXPECT_THAT(hints, Not(Contains(HasSubstr("normal.inward"))));
}

} // namespace
} // namespace shadelab::test
