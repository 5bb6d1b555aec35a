#include "tests/render/trials_test.hpp"

// Inputs whose names mean something else in the company of others.

namespace shadelab::test {
namespace {

class Namesakes : public Trials {};

TEST_F(Namesakes, AnExponentThatIsNoPowerIsPartOfTheFalloff) {
    const Scene scene = scene_of(
        "#version 330\nin vec3 place, facing; out vec4 c;"
        "struct PointLight { vec3 position, color; float constant, linear, exponent; }; uniform PointLight lamp;"
        "void main() { vec3 L = lamp.position - place; float r = length(L);"
        "c = vec4(lamp.color * max(dot(normalize(facing), L / r), 0.0) /"
        "(lamp.exponent * r * r + lamp.linear * r + lamp.constant), 1); }");
    expect_lit(scene);
    EXPECT_EQ(input(scene, "lamp.exponent").bound_to, "light[0].quadratic_attenuation");
    EXPECT_EQ(input(scene, "lamp.linear").bound_to, "light[0].linear_attenuation");
}

TEST_F(Namesakes, ThreeNumberedMembersOfALightAreItsFalloff) {
    const Scene scene = scene_of("#version 330\nin vec3 place, facing; out vec4 c;"
                                 "struct Light { vec3 position, color; float c1, c2, c3; }; uniform Light lamp;"
                                 "void main() { vec3 L = lamp.position - place; float r = length(L);"
                                 "c = vec4(lamp.color * max(dot(normalize(facing), L / r), 0.0) / (lamp.c1 + lamp.c2 * "
                                 "r + lamp.c3 * r * r), 1); }");
    expect_lit(scene);
    EXPECT_EQ(input(scene, "lamp.c3").bound_to, "light[0].quadratic_attenuation");
}

TEST_F(Namesakes, AMapOfTheShininessLeavesItsNumberWhole) {
    const auto with_exponent = [&](std::string_view exponent) {
        return draw(scene_of(lambert("uniform float shininess; uniform sampler2D shininessMap;",
                                     fmt::format("vec3(0.5 * d + 0.5 * pow(d, {}))", exponent))));
    };
    EXPECT_EQ(with_exponent("shininess * texture(shininessMap, st).r").pixels, with_exponent("shininess").pixels);
}

TEST_F(Namesakes, AMapOfAlbedoAndSpecularIsTheDiffuseOne) {
    const Scene scene = scene_of(lambert("uniform sampler2D albedoSpec;", "d * texture(albedoSpec, st).rgb"));
    EXPECT_EQ(input(scene, "albedoSpec").bound_to, "material.diffuse");
}

TEST_F(Namesakes, ASecondTextureIsNoDimmerForAStrongLight) {
    const Scene scene = scene_of(lambert("uniform sampler2D texture0, texture1;",
                                         "2.1 * d * texture(texture0, st).rgb * texture(texture1, st).rgb"));
    EXPECT_EQ(input(scene, "texture1").initial_image, "white");
}

TEST_F(Namesakes, ASwitchForABumpTextureStartsOff) {
    const Scene scene = scene_of(lambert("uniform bool useTexture, useBumpTexture;",
                                         "d * vec3(1, useTexture ? 0.9 : 1.0, useBumpTexture ? 0.9 : 1.0)"));
    EXPECT_THAT(input(scene, "useTexture").initial, testing::ElementsAre(1));
    EXPECT_THAT(input(scene, "useBumpTexture").initial, testing::ElementsAre(0));
}

TEST_F(Namesakes, AnIntensityMayBeTheAmbientOne) {
    const Scene scene = scene_of(lambert("uniform vec3 lightColor; uniform float lightIntensity;",
                                         "lightIntensity * lightColor + d * lightColor"));
    expect_lit(scene);
    EXPECT_EQ(input(scene, "lightIntensity").bound_to, "light[0].ambient");
}

TEST_F(Namesakes, TwoAttributesAtOneLocationAreWarnedOf) {
    const Scene scene = scene_of(
        lambert("", "vec3(d + st.x)"),
        "#version 330\nin vec3 position; layout(location = 1) in vec2 uv;\nlayout(location = 1) in vec3 normal;"
        "out vec3 place, facing; out vec2 st; uniform mat4 mvp;"
        "void main() { place = position; facing = normal; st = uv; gl_Position = mvp * vec4(position, 1); }");
    const Problems problems = prepare(scene).problems;
    ASSERT_EQ(problems.size(), 1);
    EXPECT_EQ(problems[0].line, 3);
    EXPECT_EQ(problems[0].message, "'normal' has the location of 'uv', so both get the same data");
}

TEST_F(Namesakes, AStrengthMayBeThatOfTheFalloff) {
    const Scene scene =
        scene_of(lambert("uniform float lightStrength;",
                         "vec3(2.0 * d / (dot(lightPos - place, lightPos - place) * lightStrength + 1.0))"));
    expect_lit(scene);
    EXPECT_EQ(input(scene, "lightStrength").bound_to, "light[0].quadratic_attenuation");
}

TEST_F(Namesakes, ALoneAttenuationMayBeTheLinearOne) {
    const Scene scene =
        scene_of(lambert("uniform float attenuation;", "vec3(0.8 * d / (attenuation * distance(lightPos, place)))"));
    EXPECT_THAT(input(scene, "attenuation").initial, testing::ElementsAre(testing::DoubleNear(0.2, 1e-6)));
}

TEST_F(Namesakes, AnEmissionMapLeavesTheColourItsSource) {
    const Scene scene = scene_of(lambert("uniform sampler2D emissionMap; uniform vec3 emissionColor;",
                                         "d + emissionColor + texture(emissionMap, st).rgb"));
    EXPECT_EQ(input(scene, "emissionColor").bound_to, "material.emission");
}

TEST_F(Namesakes, ASwitchForTheSpecularMapIsNotTheSpecularColour) {
    const Scene scene =
        scene_of(lambert("uniform float usesSpecularMap;", "vec3(usesSpecularMap > 0.5 ? 0.9 * d : d)"));
    EXPECT_EQ(input(scene, "usesSpecularMap").bound_to, "");
}

TEST_F(Namesakes, TheMeshStartsUnselected) {
    const Scene scene = scene_of(lambert("uniform float isSelected;", "vec3(0.7 * d + 0.1 * isSelected)"));
    EXPECT_THAT(input(scene, "isSelected").initial, testing::ElementsAre(0));
}

TEST_F(Namesakes, AMaterialsCubeMapIsNotTheSky) {
    const Scene scene = scene_of(lambert("struct Material { samplerCube diffuse; }; uniform Material material;",
                                         "d * texture(material.diffuse, place).rgb"));
    expect_lit(scene);
    EXPECT_EQ(input(scene, "material.diffuse").initial_image, "white");
}

TEST_F(Namesakes, ALightsEmissionIsItsColourAndAMaterialsStartsAtZero) {
    const Scene scene =
        scene_of(lambert("struct Light { vec3 emission; }; uniform Light light; uniform float emissive;",
                         "d * light.emission + emissive * vec3(1, 1, 0)"));
    EXPECT_EQ(input(scene, "light.emission").bound_to, "light[0].color*brightness");
    EXPECT_THAT(input(scene, "emissive").initial, testing::ElementsAre(0));
}

TEST_F(Namesakes, AMirrorStartsFaint) {
    const Scene scene = scene_of(
        lambert("uniform float reflectiveness;", "mix(vec3(d), vec3(0.2), clamp(0.9 * reflectiveness, 0.0, 1.0))"));
    EXPECT_THAT(input(scene, "reflectiveness").initial, testing::ElementsAre(testing::DoubleNear(0.1, 1e-6)));
}

TEST_F(Namesakes, ALightsParametersAreNotItsColour) {
    const Scene scene = scene_of(lambert("uniform vec4 lightParams; uniform vec3 lightColor;",
                                         "lightColor * (0.7 * d + 0.2 * pow(d, lightParams.y))"));
    EXPECT_EQ(input(scene, "lightParams").bound_to, "");
}

TEST_F(Namesakes, ShortenedWordsAndUnitsAreRead) {
    const Scene scene = scene_of(lambert("uniform vec3 diffprod; uniform float spotAngleInRadians;",
                                         "diffprod * d * min(spotAngleInRadians, 1.0)"));
    EXPECT_EQ(input(scene, "diffprod").bound_to, "light[0].diffuse_product");
    EXPECT_EQ(input(scene, "spotAngleInRadians").bound_to, "light[0].outer_radians");
}

TEST_F(Namesakes, AShininessMayBePaddedToAVector) {
    const Scene scene =
        scene_of(lambert("uniform vec4 materialShininess;", "vec3(0.7 * d + 0.2 * pow(d, materialShininess.r))"));
    EXPECT_THAT(input(scene, "materialShininess").initial, testing::Each(32));
}

TEST_F(Namesakes, APlainTextureThatIsNormalisedIsANormalMap) {
    const Scene scene = scene_of("#version 330\nin vec3 place, facing; in vec2 st; out vec4 c; uniform sampler2D tex;"
                                 "void main() { vec3 N = normalize(texture(tex, st).xyz * 2.0 - 1.0);"
                                 "c = vec4(vec3(max(dot(N, normalize(facing)), 0.0)), 1); }");
    EXPECT_EQ(input(scene, "tex").bound_to, "material.normal_map");
}

TEST_F(Namesakes, ACamerasDirectionThatIsNegatedPointsAwayFromIt) {
    const auto source_with = [&](std::string_view sign) {
        const std::string color = fmt::format(
            "vec3(0.7 * d + 0.1 * pow(max(dot(facing, normalize(normalize(lightPos) {} cameraVector)), 0.0), 99.0))",
            sign);
        return input(scene_of(lambert("uniform vec3 cameraVector;", color)), "cameraVector").bound_to;
    };
    EXPECT_EQ(source_with("-"), "from_eye");
    EXPECT_EQ(source_with("+"), "to_eye");
}

TEST_F(Namesakes, ALoneAttenuationMayBeARange) {
    expect_lit(scene_of(lambert("uniform float lightAttenuation; uniform vec3 lightColor;",
                                "lightColor * d * (1.0 - min(1.0, distance(lightPos, place) / lightAttenuation))")));
}

TEST_F(Namesakes, ADensityStartsAsAThinFog) {
    const Scene scene = scene_of(lambert("uniform float density;", "vec3(d * exp(-density * length(place)))"));
    EXPECT_THAT(input(scene, "density").initial, testing::ElementsAre(testing::DoubleNear(0.05, 1e-6)));
}

TEST_F(Namesakes, KeThatScalesAHighlightIsTheSpecularColour) {
    const auto source_in = [&](std::string_view color) {
        return input(scene_of(lambert("uniform vec3 kd, ke; uniform float shininess;", color)), "ke").bound_to;
    };
    EXPECT_EQ(source_in("kd * d + ke * pow(d, shininess)"), "material.specular");
    EXPECT_EQ(source_in("kd * d + ke + 0.2 * pow(d, shininess)"), "material.emission");
}

TEST_F(Namesakes, ANumberThatIsOnlyComparedIsNoSpecularStrength) {
    const Scene scene = scene_of(
        lambert("uniform float disableSpecular;", "vec3(0.7 * d + (disableSpecular < 0.5 ? 0.2 * pow(d, 9.0) : 0.0))"));
    EXPECT_EQ(input(scene, "disableSpecular").bound_to, "");
    EXPECT_THAT(input(scene, "disableSpecular").initial, testing::ElementsAre(0));
}

TEST_F(Namesakes, APointLightsPowerIsNoFactorOfItsFalloff) {
    const Scene scene =
        scene_of(lambert("struct PointLight { float power; }; uniform PointLight lamp;", "vec3(0.8 * d * lamp.power)"));
    EXPECT_EQ(input(scene, "lamp.power").bound_to, "light[0].brightness");
}

TEST_F(Namesakes, AMaskOrATintWithItsOwnWeightLeavesTheColourAlone) {
    const Image plain = draw(scene_of(lambert("uniform vec3 kd;", "kd * d")));
    EXPECT_TRUE(draw(scene_of(lambert("uniform vec3 kd, colorMask;", "kd * colorMask * d"))) == plain);
    EXPECT_TRUE(draw(scene_of(lambert("uniform vec3 kd; uniform vec4 tint;", "mix(kd, tint.rgb, tint.a) * d"))) ==
                plain);
}

TEST_F(Namesakes, AViewDirectionThatLosesThePositionIsTheEye) {
    const Scene scene = scene_of(lambert(
        "uniform vec3 viewDir;", "vec3(0.7 * d + 0.1 * pow(max(dot(facing, normalize(viewDir - place)), 0.0), 9.0))"));
    EXPECT_EQ(input(scene, "viewDir").bound_to, "eye");
}

TEST_F(Namesakes, ALabelledLightWithItsOwnColourComesAfterThePlainOne) {
    for (const std::string label : {"blast", "camera"}) {
        const Scene scene = scene_of(lambert(
            fmt::format("uniform vec3 lightColor, {0}LightPos, {0}LightColor;", label),
            fmt::format(
                "0.7 * (lightColor * d + {0}LightColor * max(dot(facing, normalize({0}LightPos - place)), 0.0))",
                label)));
        EXPECT_EQ(input(scene, "lightColor").bound_to, "light[0].color*brightness");
        EXPECT_EQ(input(scene, label + "LightColor").bound_to, "light[1].color*brightness");
    }
}

TEST_F(Namesakes, TheOnlyTextureIsTheDiffuseMapWhateverItsNumber) {
    EXPECT_EQ(input(scene_of(lambert("uniform sampler2D tex2;", "texture(tex2, st).rgb * d")), "tex2").bound_to,
              "material.diffuse");
}

TEST_F(Namesakes, AConeWithARangeInItsCommentStartsOpen) {
    const Scene scene =
        scene_of(lambert("uniform float spotCutoff; // [0, 90]\n", "vec3(d * sin(radians(spotCutoff)))"));
    EXPECT_THAT(input(scene, "spotCutoff").initial, testing::ElementsAre(90));
}

TEST_F(Namesakes, AttributesOfAnInstanceAndOfTheTangentFrameAreToldApart) {
    const Scene scene =
        scene_of(lambert("", "vec3(d)"),
                 "#version 330\nin vec3 vert_position, rock_pos, aNormal, aT, aB; out vec3 place, facing;"
                 "out vec2 st; uniform mat4 model, viewProjection; void main() {"
                 "mat4 m = mat4(1); m[3] = vec4(rock_pos, 1); st = vec2(0);"
                 "facing = mat3(mat3(model) * aT, mat3(model) * aB, mat3(model) * aNormal) * vec3(0.01, 0.01, 1);"
                 "place = vec3(m * model * vec4(vert_position, 1));"
                 "gl_Position = viewProjection * vec4(place, 1); }");
    EXPECT_EQ(input(scene, "rock_pos").bound_to, "");
    EXPECT_EQ(input(scene, "aT").bound_to, "tangent");
    EXPECT_EQ(input(scene, "aB").bound_to, "bitangent");
    expect_lit(scene);
}

TEST_F(Namesakes, APositionThatServesAsTheNormalStaysThePosition) {
    const Scene scene = scene_of(
        lambert("", "vec3(d)"),
        "#version 330\nin vec3 position; out vec3 place, facing; out vec2 st; uniform mat4 model, viewProjection;"
        "void main() { st = vec2(0); facing = mat3(transpose(inverse(model))) * position;"
        "place = vec3(model * vec4(position, 1)); gl_Position = viewProjection * vec4(place, 1); }");
    EXPECT_EQ(input(scene, "position").bound_to, "position");
}

TEST_F(Namesakes, TheRowsOfAnInstancesNormalMatrixAreNoNormals) {
    const Scene scene = scene_of(
        lambert("", "vec3(0.8 * d)"),
        "#version 330\nin vec3 position, aNormal; in vec4 normalRow0, normalRow1, normalRow2; out vec3 place, facing;"
        "out vec2 st; uniform mat4 mvp; void main() { st = vec2(0); place = position;"
        "facing = mat3(normalRow0.xyz, normalRow1.xyz, normalRow2.xyz) * aNormal; gl_Position = mvp * vec4(position, "
        "1); }");
    EXPECT_THAT(input(scene, "normalRow1").initial, testing::ElementsAre(0, 1, 0, 0));
    expect_lit(scene);
}

} // namespace
} // namespace shadelab::test
