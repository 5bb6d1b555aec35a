#include "tests/render/trials_test.hpp"

// What the trials chose under a plain point light must hold for other lights and materials.

namespace shadelab::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

class OtherScenes : public Trials {
protected:
    static Scene under(LightType type, Scene scene) {
        scene.lights = {{.type = type,
                         .position = {2, 0, -5.5F},
                         .direction = {-2, 0, 5.5F},
                         .power = type == LightType::directional ? 1.0F : 24.0F}};
        return scene;
    }

    void expect_sunlit(const Scene& scene) {
        const Image picture = draw(under(LightType::directional, scene));
        EXPECT_GT(picture.at(100, 64).r, 110);
        EXPECT_LT(picture.at(100, 64).r, 255);
        EXPECT_LT(picture.at(28, 64).r, 70);
    }
};

TEST_F(OtherScenes, ADirectionalLightGetsPastAFalloffInTheText) {
    const Scene scene = scene_of(lambert("", "vec3(d / (1.0 + 0.02 * dot(lightPos - place, lightPos - place)))"));
    expect_sunlit(scene);
    EXPECT_EQ(input(scene, "lightPos").bound_to, "light[0].position");
    EXPECT_THAT(prepare(scene).shader->report->seen, HasSubstr("as a point, 6 radii away"));
}

TEST_F(OtherScenes, ADirectionalLightIsAFarPointOnlyIfTheShaderIgnoresW) {
    const auto taking = [](std::string_view way) {
        return scene_of(
            fmt::format("#version 330\nin vec3 place, facing; out vec4 c; uniform vec4 lightPos;"
                        "void main() {{ c = vec4(0.8 * max(dot(normalize(facing), normalize({})), 0.0)); }}",
                        way));
    };
    expect_sunlit(taking("lightPos.xyz - place"));
    EXPECT_EQ(input(taking("lightPos.xyz - place"), "lightPos").sun_radii, 100);
    expect_sunlit(taking("lightPos.xyz - place * lightPos.w"));
    EXPECT_FALSE(input(taking("lightPos.xyz - place * lightPos.w"), "lightPos").sun_radii);
}

TEST_F(OtherScenes, ASpotThatLightsNothingIsReported) {
    const auto with_axis = [](std::string_view sign) {
        return under(LightType::spot,
                     scene_of(lambert("uniform vec3 spotDirection; uniform float spotOuterCutoff;",
                                      fmt::format("vec3(0.8 * d * step(spotOuterCutoff, {} abs(dot(spotDirection, "
                                                  "normalize(place - lightPos)))))",
                                                  sign))));
    };
    EXPECT_THAT(codes(with_axis("-")), Contains(HasSubstr("but a spot light does not")));
    EXPECT_THAT(codes(with_axis("+")), Not(Contains(HasSubstr("but a spot light does not"))));
}

TEST_F(OtherScenes, ADiffuseMapTurnsItsSwitchOnWhateverItIsCalled) {
    Scene scene =
        scene_of(lambert("uniform vec3 kd; uniform sampler2D albedoMap; uniform int bare, zork;",
                         "bare == 1 ? texture(albedoMap, st).rgb : (zork == 1 ? texture(albedoMap, st).rgb : kd) * d"));
    EXPECT_EQ(input(scene, "zork").bound_to, "material.is_textured");
    EXPECT_EQ(input(scene, "bare").bound_to, "");
    expect_lit(scene);
    scene.material.diffuse_map = "checker";
    const Image textured = draw(scene);
    scene.views[0].uniforms["zork"] = std::vector{1.0};
    EXPECT_TRUE(draw(scene) == textured);
    scene.views[0].uniforms["zork"] = std::vector{0.0};
    EXPECT_FALSE(draw(scene) == textured);
}

TEST_F(OtherScenes, SoDoesANormalMap) {
    Scene scene = scene_of("#version 330\nin vec3 place, facing; in vec2 st; out vec4 c; uniform vec3 lightPos;"
                           "uniform sampler2D normalMap; uniform bool zork; void main() { vec3 N = facing;"
                           "if (zork) N += vec3(2.0 * texture(normalMap, st).xy - 1.0, 0.0);"
                           "c = vec4(0.8 * max(dot(normalize(N), normalize(lightPos - place)), 0.0)); }");
    EXPECT_EQ(input(scene, "zork").bound_to, "material.is_bumped");
    const Image smooth = draw(scene);
    scene.material.normal_map = "checker";
    EXPECT_FALSE(draw(scene) == smooth);
}

} // namespace
} // namespace shadelab::test
