#include "core/image/compare.hpp"
#include "tests/render/trials_test.hpp"

// A picture may look right in the default scene, and still answer wrongly when a control moves.

namespace shadelab::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

class Proportions : public Trials {
protected:
    /// The red of the side that a light from the right reaches.
    float level(Scene scene, float power) {
        scene.lights[0].position = {2, 0, -5.5F};
        scene.lights[0].power = power;
        return draw(scene).at(100, 64).r;
    }
};

TEST_F(Proportions, HalfThePowerIsHalfTheLightThoughTwoFactorsAreColoursOfTheLight) {
    const Scene scene = scene_of(
        lambert("struct Light { vec3 color, diffuse; }; uniform Light lamp;", "lamp.color * lamp.diffuse * d"));
    EXPECT_NEAR(level(scene, 12) / level(scene, 24), 0.5, 0.02);
    EXPECT_EQ(input(scene, "lamp.diffuse").bound_to, "light[0].color*brightness");
    EXPECT_THAT(input(scene, "lamp.color").seen, HasSubstr("squared the colour of lamp.diffuse"));
}

TEST_F(Proportions, TwoColoursOfALightThatAreSummedBothStay) {
    const Scene scene = scene_of(lambert("struct Light { vec3 color, diffuse; }; uniform Light lamp;",
                                         "0.1 * lamp.color + 0.8 * lamp.diffuse * d"));
    EXPECT_EQ(input(scene, "lamp.color").bound_to, "light[0].color*brightness");
    EXPECT_EQ(input(scene, "lamp.diffuse").bound_to, "light[0].color*brightness");
}

TEST_F(Proportions, TheMaterialsColourCountsOnceInAProductHoweverPale) {
    const Scene scene = scene_of(lambert("uniform vec3 kd; uniform sampler2D albedoMap;",
                                         "pow(texture(albedoMap, st).rgb * kd, vec3(0.12)) * d"));
    EXPECT_EQ(input(scene, "kd").bound_to, "material.diffuse");
    EXPECT_EQ(input(scene, "albedoMap").bound_to, "material.diffuse_map");
}

TEST_F(Proportions, AMapThatIsAddedToTheColourAddsNothingWhileThereIsNone) {
    const std::string_view declarations = "uniform vec3 kd; uniform sampler2D diffuseMap;";
    const Image bare = draw(scene_of(lambert(declarations, "kd * d")));
    for (const char* color : {"(kd + texture(diffuseMap, st).rgb) * d", "kd * d + texture(diffuseMap, st).rgb",
                              "mix(kd * d, texture(diffuseMap, st).rgb, texture(diffuseMap, st).a)"})
        EXPECT_LE(measure_difference(draw(scene_of(lambert(declarations, color))), bare).max, 1.01 / 255) << color;
}

TEST_F(Proportions, ATintOverThePictureIsNoAmbientLight) {
    expect_lit(scene_of(lambert("uniform vec3 ambientTint;", "ambientTint * (0.1 + 0.8 * d)")));
}

TEST_F(Proportions, AFlagIsOffOrOnWhateverItIsAFlagFor) {
    const Scene scene = scene_of(lambert("uniform int useGamma;", "vec3(useGamma == 2 ? sqrt(d) : 0.8 * d)"));
    EXPECT_EQ(input(scene, "useGamma").initial, std::vector{0.0});
}

TEST_F(Proportions, AnAtlasStartsWithOneCell) {
    Scene scene = scene_of(
        lambert("uniform sampler2D albedoMap; uniform int across;", "texture(albedoMap, st / across).rgb * d"));
    Scene plain = scene_of(lambert("uniform sampler2D albedoMap;", "texture(albedoMap, st).rgb * d"));
    scene.material.diffuse_map = plain.material.diffuse_map = "uv-grid";
    EXPECT_TRUE(draw(scene) == draw(plain));
}

TEST_F(Proportions, TwoNumbersThatPickATexelAreNoColour) {
    const Scene scene =
        scene_of(lambert("uniform sampler2D albedoMap;", "texture(albedoMap, st).rgb * d"),
                 "#version 330\nin vec3 position, normal; in vec2 pixelColor; out vec3 place, facing; out vec2 st;"
                 "uniform mat4 mvp; void main() { place = position; facing = normal; st = pixelColor;"
                 "gl_Position = mvp * vec4(position, 1); }");
    EXPECT_EQ(input(scene, "pixelColor").bound_to, "uv");
}

TEST_F(Proportions, AMapShowsThoughItsSamplerAlsoCarriesTheColour) {
    Scene scene = scene_of(lambert("uniform sampler2D albedoMap; uniform bool zork;",
                                   "(zork ? texture(albedoMap, st).rgb : vec3(0.8, 0.3, 0.2)) * d"));
    const Image plain = draw(scene);
    scene.material.diffuse_map = "uv-grid";
    EXPECT_FALSE(draw(scene) == plain);
    EXPECT_THAT(codes(scene), Not(Contains(HasSubstr("diffuse map"))));
}

TEST_F(Proportions, AMapThatCannotShowIsToldOf) {
    Scene scene = scene_of(lambert("uniform vec3 kd; uniform sampler2D albedoMap; uniform bool zork = false;",
                                   "(zork ? texture(albedoMap, st).rgb : kd) * d"));
    EXPECT_THAT(codes(scene), Not(Contains(HasSubstr("diffuse map"))));
    scene.material.diffuse_map = "uv-grid";
    EXPECT_THAT(codes(scene), Contains(testing::AllOf(HasSubstr("diffuse map goes to albedoMap"), HasSubstr("zork"))));
}

TEST_F(Proportions, ANormalMapInTheMeshsOwnSpaceIsNotSwitchedOn) {
    Scene scene = scene_of("#version 330\nin vec3 place, facing; in vec2 st; out vec4 c; uniform vec3 lightPos;"
                           "uniform sampler2D normalMap; uniform bool zork; void main() {"
                           "vec3 N = zork ? 2.0 * texture(normalMap, st).xyz - 1.0 : facing;"
                           "c = vec4(0.8 * max(dot(normalize(N), normalize(lightPos - place)), 0.0)); }");
    scene.material.normal_map = "bricks-normal";
    expect_lit(scene);
    EXPECT_THAT(codes(scene), Contains(HasSubstr("normal map goes to normalMap")));
}

TEST_F(Proportions, BesideANormalMapABumpMapHoldsHeights) {
    const Scene scene = scene_of(lambert("uniform sampler2D normalMap, bumpMap;",
                                         "vec3(d * texture(normalMap, st + 0.01 * texture(bumpMap, st).r).z)"));
    EXPECT_EQ(input(scene, "normalMap").bound_to, "material.normal_map");
    EXPECT_EQ(input(scene, "bumpMap").bound_to, "");
}

TEST_F(Proportions, OfTwoDiffuseColoursTheOneThatShowsGetsTheMaterials) {
    Scene scene = scene_of(lambert("uniform vec3 materialDiffuse, albedo; uniform bool zork = false;",
                                   "(zork ? materialDiffuse : albedo) * d"));
    scene.material.diffuse = glm::vec3(0.4F);
    const float grey = level(scene, 24);
    scene.material.diffuse = glm::vec3(0.8F);
    EXPECT_NEAR(grey / level(scene, 24), 0.5, 0.02);
}

TEST_F(Proportions, TheColourShowsUnderALightThatIsFixedInTheText) {
    const Scene scene = scene_of(
        "#version 330\nin vec3 facing; in vec2 st; out vec4 c; uniform vec3 materialDiffuse, albedo;"
        "uniform bool zork = false; void main() {"
        "c = vec4((zork ? materialDiffuse : albedo) * max(dot(normalize(facing), vec3(0.8, 0, 0.6)), 0.0), 1); }");
    const glm::u8vec4 pixel = draw(scene).at(64, 64);
    EXPECT_NEAR(pixel.r, 0.8 * 0.8 * 255, 3);
    EXPECT_NEAR(pixel.b, 0.2 * 0.8 * 255, 3);
}

} // namespace
} // namespace shadelab::test
