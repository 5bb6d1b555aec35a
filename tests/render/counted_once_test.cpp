#include "core/image/compare.hpp"
#include "tests/render/trials_test.hpp"

// A colour, a light or a matrix that a shader takes in two places must count once.

namespace shadelab::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

class CountedOnce : public Trials {
protected:
    void expect_alike(const Scene& scene, const Scene& plain) {
        EXPECT_LE(measure_difference(draw(scene), draw(plain)).max, 3.01 / 255);
    }

    static Scene two_lights(std::string_view more) {
        return scene_of(
            lambert("uniform vec3 lightPos2, kd;",
                    fmt::format("kd * (d + max(dot(normalize(facing), normalize(lightPos2 - place)), 0.0)){}", more)));
    }
};

TEST_F(CountedOnce, AMapThatIsAddedToAColorCarriesIt) {
    Scene summed =
        scene_of(lambert("uniform vec3 kd; uniform sampler2D diffuseMap;", "(kd + texture(diffuseMap, st).rgb) * d"));
    Scene plain = scene_of(lambert("uniform sampler2D diffuseMap;", "texture(diffuseMap, st).rgb * d"));
    expect_alike(summed, plain);
    summed.material.diffuse_map = plain.material.diffuse_map = "uv-grid";
    expect_alike(summed, plain);
}

TEST_F(CountedOnce, AnAmbientMapThatIsAddedStartsBlack) {
    const Scene scene = scene_of(
        lambert("uniform vec3 ka, kd; uniform sampler2D ambientMap;", "ka + texture(ambientMap, st).rgb + kd * d"));
    EXPECT_EQ(input(scene, "ambientMap").initial_image, "black");
    EXPECT_EQ(input(scene, "ambientMap").seen, "");
}

TEST_F(CountedOnce, TheOldVertexColorIsWhiteWhereItMultipliesTheMaterials) {
    const auto colored_by = [&](std::string_view color) {
        return scene_of(
            fmt::format("#version 120\nvarying float d; void main() {{ gl_FragColor = {} * d; }}", color),
            "#version 120\nvarying float d; void main() { gl_FrontColor = gl_Color; gl_Position = ftransform();"
            "d = max(dot(gl_NormalMatrix * gl_Normal, normalize(gl_LightSource[0].position.xyz)), 0.0); }");
    };
    const Scene plain = colored_by("gl_FrontMaterial.diffuse");
    expect_alike(colored_by("gl_Color * gl_FrontMaterial.diffuse"), plain);
    expect_alike(colored_by("0.5 * (gl_Color + gl_FrontMaterial.diffuse)"), plain);
}

TEST_F(CountedOnce, ALightWithNoColorThatTheSceneLacksStandsBehindTheMesh) {
    Scene scene = two_lights("");
    Scene plain = scene_of(lambert("uniform vec3 kd;", "kd * d"));
    expect_alike(scene, plain);
    EXPECT_THAT(codes(scene), Not(Contains(HasSubstr("more than once"))));
    scene.lights.push_back({.position = {2, 0, -5.5F}});
    EXPECT_GT(draw(scene).at(100, 64).r, draw(plain).at(100, 64).r + 80);
}

TEST_F(CountedOnce, WithAHighlightSuchALightIsNamedInstead) {
    Scene scene = two_lights(" + pow(d, 60.0)");
    EXPECT_THAT(codes(scene), Contains(testing::AllOf(HasSubstr("more than once"), HasSubstr("lightPos2"))));
    scene.lights.emplace_back();
    EXPECT_THAT(codes(scene), Not(Contains(HasSubstr("more than once"))));
}

TEST_F(CountedOnce, OneOfAChainOfNormalMatricesTurnsTheNormals) {
    const std::string fragment = lambert("uniform vec3 eye;", "vec3(0.8 * d + 1e-4 * normalize(eye - place).x)");
    const Scene scene =
        scene_of(fragment, "#version 330\nin vec3 position, normal; out vec3 place, facing; out vec2 st;"
                           "uniform mat4 model, carrier, lens; uniform mat3 normalMatrix, carrierNormal;"
                           "void main() { place = vec3(carrier * model * vec4(position, 1)); st = vec2(0);"
                           "facing = carrierNormal * normalMatrix * normal; gl_Position = lens * vec4(place, 1); }");
    expect_alike(scene, scene_of(fragment));
    EXPECT_EQ(input(scene, "lens").bound_to, "view_projection");
}

} // namespace
} // namespace shadelab::test
