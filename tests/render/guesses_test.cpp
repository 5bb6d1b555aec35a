#include "core/image/compare.hpp"
#include "tests/render/trials_test.hpp"

// Inputs that come in an unusual shape, or beside others of their kind.

namespace shadelab::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

class Guessing : public Trials {
protected:
    static Scene painted(std::string_view declarations, std::string_view color) {
        return scene_of(
            fmt::format("#version 330\nin vec3 place, facing; in vec2 st; out vec4 c; {}\n"
                        "float cosine(vec3 L) {{ return max(dot(normalize(facing), normalize(L)), 0.0); }}\n"
                        "void main() {{ c = vec4({}, 1); }}",
                        declarations, color));
    }
};

TEST_F(Guessing, ALightMayComeAsThreeNumbers) {
    const Scene scene =
        painted("uniform float uLightX, uLightY, uLightZ;", "vec3(cosine(vec3(uLightX, uLightY, uLightZ) - place))");
    expect_lit(scene);
    EXPECT_EQ(input(scene, "uLightY").bound_to, "light[0].position.y");
}

TEST_F(Guessing, TheThreeNumbersChangeSpaceTogether) {
    Scene scene =
        painted("uniform float light_x, light_y, light_z;", "vec3(cosine(vec3(light_x, light_y, light_z) - place))");
    scene.shaders.carried["own.vert"] =
        "#version 330\nin vec3 position, normal; out vec3 place, facing; out vec2 st; uniform mat4 modelView, "
        "projection;"
        "void main() { st = vec2(0); place = vec3(modelView * vec4(position, 1)); facing = mat3(modelView) * normal;"
        "gl_Position = projection * vec4(place, 1); }";
    expect_lit(scene);
    EXPECT_EQ(input(scene, "light_z").bound_to, "light[0].position.z@view");
}

TEST_F(Guessing, LightsWithLabelsAreEachTheirOwn) {
    const Scene scene =
        painted("uniform vec3 keyLightPos, keyLightColor, topLightPos, topLightColor;",
                "keyLightColor * cosine(keyLightPos - place) + topLightColor * cosine(topLightPos - place)");
    EXPECT_EQ(input(scene, "keyLightPos").bound_to, "light[0].position");
    EXPECT_EQ(input(scene, "topLightColor").bound_to, "light[1].color*brightness");
}

TEST_F(Guessing, ThePlainLightIsNotTheTorchsTwin) {
    const Scene scene = painted("uniform vec3 lightDir, lightColor, torchPos, torchDir, torchColor;",
                                "lightColor * cosine(-lightDir) + torchColor * cosine(torchPos - place) *"
                                "step(0.5, dot(torchDir, normalize(place - torchPos)))");
    expect_lit(scene);
    EXPECT_EQ(input(scene, "lightColor").bound_to, "directional_light[0].color*brightness");
}

TEST_F(Guessing, AProductGoesWithTheLightOfItsNumber) {
    const Scene scene =
        painted("uniform vec3 lightPos1, lightPos2, diffuseProduct1, diffuseProduct2;",
                "diffuseProduct1 * cosine(lightPos1 - place) + diffuseProduct2 * cosine(lightPos2 - place)");
    EXPECT_EQ(input(scene, "diffuseProduct2").bound_to, "light[1].diffuse_product");
}

TEST_F(Guessing, TheCameraMayComeAsTheWayItLooks) {
    const auto with = [&](std::string_view name, std::string_view sign) {
        return draw(painted(
            fmt::format("uniform vec3 lightPos, {};", name),
            fmt::format(
                "vec3(0.6 * cosine(lightPos - place) + 0.4 * pow(cosine(normalize(lightPos - place) {} {}), 30.0))",
                sign, name)));
    };
    EXPECT_EQ(with("cameraForward", "-").pixels, with("toEye", "+").pixels);
}

TEST_F(Guessing, AFogsRangeStartsWithItsEndsApart) {
    const Scene scene = painted("uniform vec3 lightPos, eyePos, fogColor; uniform vec2 dist;",
                                "mix(fogColor, vec3(cosine(lightPos - place)), clamp((dist.y - distance(eyePos, "
                                "place)) / (dist.y - dist.x), 0.0, 1.0))");
    expect_lit(scene);
    EXPECT_THAT(input(scene, "dist").initial, ElementsAre(3, 10));
}

TEST_F(Guessing, APlainStandInTakesTheChequersPlace) {
    const Scene scene =
        painted("uniform vec3 lightPos; uniform sampler2D diffuseMap, slide;",
                "cosine(lightPos - place) * texture(diffuseMap, st).rgb * (0.8 + 0.2 * texture(slide, st).r)");
    EXPECT_EQ(input(scene, "slide").initial_image, "white");
}

TEST_F(Guessing, WarmIsRedderThanCool) {
    const Image picture =
        draw(painted("uniform vec3 lightPos, warmColor, coolColor;",
                     "mix(coolColor, warmColor, 0.5 + 0.5 * dot(normalize(facing), normalize(lightPos - place)))"));
    const glm::u8vec4 toward = picture.at(50, 44), away = picture.at(90, 88);
    EXPECT_GT(toward.r, toward.b);
    EXPECT_LT(away.r, away.b);
}

TEST_F(Guessing, AnInputMayBeShorterThanTheOutputAtItsLocation) {
    const Scene scene =
        scene_of("#version 450\nlayout(location = 0) in vec3 tone; layout(location = 0) out vec4 c;"
                 "void main() { c = vec4(tone.bgr, 1); }",
                 "#version 450\nlayout(location = 0) in vec4 position; layout(location = 0) out vec4 tone;"
                 "uniform mat4 mvp; void main() { tone = vec4(0.2, 0.4, 0.6, 0); gl_Position = mvp * position; }");
    EXPECT_EQ(draw(scene).at(64, 64), glm::u8vec4(153, 102, 51, 255));
}

TEST_F(Guessing, LightingThatIsLeftOutOfTheColourGetsAHint) {
    EXPECT_THAT(codes(scene_of(lambert("", "vec3(0, 1, 0)"))), ElementsAre(HasSubstr("does not go into the colour")));
    EXPECT_THAT(codes(painted("", "vec3(0, 1, 0)")), testing::IsEmpty());
}

TEST_F(Guessing, ANormalThatGoesThroughTheProjectionGetsAHint) {
    const Scene scene =
        scene_of(lambert("", "vec3(0.1 + d)"),
                 "#version 330\nin vec4 position, normal; out vec3 place, facing; out vec2 st; uniform mat4 model, mvp;"
                 "void main() { st = vec2(0); place = vec3(model * position); facing = vec3(mvp * vec4(normal.xyz, 1));"
                 "gl_Position = mvp * position; }");
    EXPECT_THAT(codes(scene), Contains(HasSubstr("mixed-spaces")));
}

TEST_F(Guessing, AShaderThatDividesByPiGetsPiTimesTheLight) {
    const Scene scene = painted("uniform vec3 lightPos, lightColor, albedo;",
                                "albedo / 3.14159 * lightColor * cosine(lightPos - place)");
    expect_lit(scene);
    EXPECT_EQ(input(scene, "lightColor").bound_to, "light[0].color*brightness*pi");
}

TEST_F(Guessing, AnInstancesMatrixMayComeAsColumns) {
    expect_lit(
        scene_of(lambert("", "vec3(d)"),
                 "#version 330\nin vec3 position, normal; in vec4 instanceMatrix1, instanceMatrix2, instanceMatrix3, "
                 "instanceMatrix4;"
                 "out vec3 place, facing; out vec2 st; uniform mat4 view, projection; void main() { st = vec2(0);"
                 "mat4 m = mat4(instanceMatrix1, instanceMatrix2, instanceMatrix3, instanceMatrix4);"
                 "place = vec3(m * vec4(position, 1)); facing = mat3(m) * normal; gl_Position = projection * view * "
                 "vec4(place, 1); }"));
}

TEST_F(Guessing, ALightsOwnExponentIsTheShininess) {
    const Scene scene = painted(
        "struct Lamp { vec3 position; float specPower; }; uniform Lamp lamp; uniform float shininess;",
        "vec3(0.5 * pow(cosine(lamp.position - place), lamp.specPower) + 0.5 * pow(cosine(lamp.position), shininess))");
    EXPECT_EQ(input(scene, "lamp.specPower").bound_to, "material.shininess");
}

TEST_F(Guessing, EachNumberInAPackedVectorStartsByItsOwnUse) {
    const Scene scene = scene_of(lambert("uniform vec4 opt;", "vec3(opt.z + opt.y * (0.8 * d + pow(d, opt.x)))"));
    expect_lit(scene);
    EXPECT_THAT(input(scene, "opt").initial, ElementsAre(32, 1, 0, 0));
}

TEST_F(Guessing, ASwitchInAPackedVectorIsTurnedOn) {
    const Scene scene = scene_of(lambert("uniform vec2 opt;", "vec3(opt[1] == 7.0 ? d * opt[0] : 0.0)"));
    expect_lit(scene);
    EXPECT_THAT(input(scene, "opt").initial, ElementsAre(1, 7));
}

TEST_F(Guessing, ColoursMayComeAsTheColumnsOfAMatrix) {
    expect_lit(scene_of(lambert("uniform mat3 K_material, I_light;",
                                "matrixCompMult(K_material, I_light) * vec3(d, 1, pow(d, 40.0))")));
}

TEST_F(Guessing, TheTwoEndsOfABlendDiffer) {
    const Scene scene =
        scene_of(lambert("uniform vec3 tileColor, groutColor;", "d * mix(groutColor, tileColor, step(0.5, st.x))"));
    EXPECT_NE(input(scene, "tileColor").initial, input(scene, "groutColor").initial);
}

TEST_F(Guessing, AMemberThatIsNeverReadDoesNotKeepTheColour) {
    const Scene scene = scene_of(lambert("struct M { vec3 diffuse; float shininess; }; uniform M material; "
                                         "uniform sampler2D tex;",
                                         "d * texture(tex, st).rgb + pow(d, material.shininess)"));
    EXPECT_EQ(input(scene, "tex").bound_to, "material.diffuse");
}

TEST_F(Guessing, TheLightThatCastsTheShadowMayBeTheOnlyOne) {
    expect_lit(painted("uniform vec3 shadowLightPos;", "vec3(cosine(shadowLightPos - place))"));
}

TEST_F(Guessing, TheBaseReflectanceIsNotTheColour) {
    const Scene scene =
        scene_of(lambert("uniform vec3 baseReflectivity; uniform sampler2D albedoMap;",
                         "d * (texture(albedoMap, st).rgb + mix(baseReflectivity, vec3(1), 0.1) / 3.14)"));
    EXPECT_EQ(input(scene, "albedoMap").bound_to, "material.diffuse");
    EXPECT_NEAR(input(scene, "baseReflectivity").initial.at(0), 0.04, 1e-6);
}

TEST_F(Guessing, AHighlightThatIgnoresTheLightGetsAHint) {
    const Scene scene = scene_of(
        lambert("uniform vec3 eye;", "vec3(0.6 * d + pow(max(dot(reflect(normalize(place - eye), normalize(facing)), "
                                     "normalize(eye - place)), 0.0), 20.0))"));
    EXPECT_THAT(codes(scene), Contains(HasSubstr("the highlight stays where it is")));
}

TEST_F(Guessing, AHalfVectorMustBeMadeOfUnitVectorsAndBeOne) {
    const auto with_half = [&](std::string_view half) {
        return codes(scene_of(
            lambert("uniform vec3 eye;",
                    fmt::format("vec3(0.6 * d + d * pow(max(dot(normalize(facing), {}), 0.0), 20.0))", half))));
    };
    EXPECT_THAT(with_half("normalize(normalize(lightPos - place) + normalize(eye - place))"),
                ElementsAre(HasSubstr("normal-matrix")));
    EXPECT_THAT(with_half("normalize(normalize(lightPos - place) + eye - place)"),
                Contains(HasSubstr("highlight-misplaced")));
    EXPECT_THAT(with_half("(normalize(lightPos - place) + normalize(eye - place)) / 2.0"),
                Contains(HasSubstr("not-normalized")));
}

TEST_F(Guessing, EachStageMayDeclareItsOwnPartOfAStruct) {
    const Scene scene = scene_of(
        "#version 330\nin vec3 place, facing; out vec4 c; struct Light { vec3 position; }; uniform Light light;"
        "void main() { c = vec4(vec3(dot(normalize(facing), normalize(light.position - place))), 1); }",
        "#version 330\nin vec3 position, normal; out vec3 place, facing; uniform mat4 model, viewProjection;"
        "struct Light { float gains[2]; }; uniform Light light; void main() { place = vec3(model * vec4(position, 1));"
        "facing = mat3(model) * normal * (1.0 + abs(light.gains[1])); gl_Position = viewProjection * vec4(place, 1); "
        "}");
    expect_lit(scene);
    EXPECT_THAT(prepare(scene).shader->report->glsl.problems.at(0).message, HasSubstr("Light has other members"));
}

TEST_F(Guessing, APlaceMayBearTheNameOfATerm) {
    expect_lit(painted("uniform vec3 diffuseLightPosition, diffuseLightColor;",
                       "diffuseLightColor * cosine(diffuseLightPosition - place)"));
}

TEST_F(Guessing, ThreeBareCoordinatesInACosineAreTheLight) {
    expect_lit(painted("uniform float uX, uY, uZ;", "vec3(cosine(vec3(uX, uY, uZ) - place))"));
}

TEST_F(Guessing, ALightThatCannotBeFedGetsAHintThatNamesIt) {
    const Scene scene =
        painted("uniform vec2 srcXY; uniform float srcZ;", "vec3(0.1 + 0.8 * cosine(vec3(srcXY, srcZ + 9.0) - place))");
    EXPECT_THAT(codes(scene), Contains(testing::AllOf(HasSubstr("does not follow the light"), HasSubstr("srcXY"))));
}

TEST_F(Guessing, NumberedAttenuationsAreKnownByTheirUse) {
    const Scene scene = scene_of(lambert("uniform float att0, att1, att2;\n#define R distance(lightPos, place)\n",
                                         "vec3(d / (att0 + att1 * R + att2 * R * R))"));
    expect_lit(scene);
    EXPECT_EQ(input(scene, "att1").bound_to, "light[0].linear_attenuation");
    EXPECT_EQ(input(scene, "att2").bound_to, "light[0].quadratic_attenuation");
}

TEST_F(Guessing, TheAmbientColourMayBeTheLightsOnlyOne) {
    expect_lit(painted("struct Light { vec3 pos, La, Ld; }; uniform Light light; uniform vec3 Ka, Kd;",
                       "light.La * (Ka + Kd * cosine(light.pos - place))"));
}

TEST_F(Guessing, ASwitchThatHidesTheHighlightIsTurnedOn) {
    const Scene scene = scene_of(lambert("uniform float shininess; uniform int look;",
                                         "vec3(0.7 * d + (look == 2 ? 0.2 * pow(d, shininess) : 0.0))"));
    EXPECT_THAT(input(scene, "look").initial, ElementsAre(2));
}

TEST_F(Guessing, ASwitchThatOnlyAddsAHighlightStaysOn) {
    const Scene scene =
        scene_of(lambert("uniform bool first, second, third;",
                         "vec3(first && second ? 0.7 * d + (third ? 0.25 * pow(d, 40.0) : 0.0) : 0.0)"));
    EXPECT_THAT(input(scene, "third").initial, ElementsAre(1));
}

TEST_F(Guessing, AHighlightThatNeverShowsGetsAHint) {
    const auto with_gain = [&](std::string_view gain) {
        return codes(scene_of(lambert(fmt::format("uniform vec3 eye; uniform float gain = {};", gain),
                                      "vec3(0.7 * d + gain * pow(max(dot(normalize(facing), normalize(normalize("
                                      "lightPos - place) + normalize(eye - place))), 0.0), 20.0))")));
    };
    EXPECT_THAT(with_gain("0.0"), Contains(HasSubstr("works out a highlight, yet none shows")));
    EXPECT_THAT(with_gain("0.3"), testing::Not(Contains(HasSubstr("none shows"))));
}

TEST_F(Guessing, AConstantLightIsInTheEyesSpaceWhereNothingSaysOtherwise) {
    const Scene scene = scene_of(
        "#version 330\nin vec3 facing; out vec4 c; void main() { c = vec4(vec3(dot(facing, vec3(0, 0, 1))), 1); }",
        "#version 330\nin vec3 position, normal; out vec3 facing; uniform mat4 mvp; uniform mat3 normalMatrix;"
        "void main() { facing = normalMatrix * normal; gl_Position = mvp * vec4(position, 1); }");
    EXPECT_GT(draw(scene).at(64, 64).r, 245);
}

TEST_F(Guessing, AHostWithRowVectorsHasItsNormalMatrixByRowsToo) {
    const Scene scene =
        scene_of(lambert("", "vec3(d)"),
                 "#version 330\nin vec3 position, normal; out vec3 place, facing; out vec2 st; uniform mat4 model, "
                 "view, projection;"
                 "uniform mat3 normalMatrix; void main() { st = vec2(0); place = vec3(vec4(position, 1) * model);"
                 "facing = normal * normalMatrix; gl_Position = vec4(place, 1) * view * projection; }");
    expect_lit(scene);
    EXPECT_EQ(input(scene, "normalMatrix").bound_to, "normal_matrix.transpose");
}

TEST_F(Guessing, APositionMayBeRebuiltFromItsComponents) {
    const Scene scene =
        scene_of(lambert("", "vec3(d)"),
                 "#version 330\nin vec3 position, normal; out vec3 place, facing; out vec2 st; uniform mat4 transform;"
                 "void main() { st = vec2(0); place = position; facing = normal;"
                 "gl_Position = transform * vec4(position.x, position.y, position.z, 1); }");
    EXPECT_EQ(input(scene, "transform").bound_to, "model_view_projection");
}

TEST_F(Guessing, ANormalFromDerivativesShowsWhichPointsAreTheLightAndTheEye) {
    const Scene scene = scene_of("#version 330\nin vec3 place; out vec4 c; uniform vec3 aa, bb; void main() {"
                                 "vec3 n = normalize(cross(dFdx(place), dFdy(place))), l = normalize(aa - place);"
                                 "c = vec4(0.7 * max(dot(n, l), 0.0) + 0.3 * pow(max(dot(n, normalize(l + normalize(bb "
                                 "- place))), 0.0), 40.0)); }");
    EXPECT_EQ(input(scene, "aa").bound_to, "light[0].position");
    EXPECT_EQ(input(scene, "bb").bound_to, "eye");
}

TEST_F(Guessing, AWholeExponentIsTheShininess) {
    const Scene scene = scene_of(lambert("uniform int reflectivity;", "vec3(0.7 * d + 0.3 * pow(d, reflectivity))"));
    EXPECT_EQ(input(scene, "reflectivity").bound_to, "material.shininess");
}

TEST_F(Guessing, AnOldLightsPositionInACosineIsItsDirection) {
    const Scene scene =
        scene_of("varying vec3 n; void main() { gl_FragColor = vec4(0.8 * dot(vec3(gl_LightSource[0].position), n)); }",
                 "varying vec3 n; void main() { n = gl_NormalMatrix * gl_Normal; gl_Position = ftransform(); }");
    expect_lit(scene);
    EXPECT_LE(std::ranges::max(draw(scene).pixels, {}, [](glm::u8vec4 pixel) { return pixel.r; }).r, 205);
}

TEST_F(Guessing, AColourThatTurnsWithTheMeshIsANormal) {
    const auto turned_by = [](std::string_view matrix) {
        return scene_of(lambert("", "vec3(d)"),
                        fmt::format("#version 330\nin vec3 aPos, aColor; out vec3 place, facing; out vec2 st;"
                                    "uniform mat4 model, view, projection, sepia;"
                                    "void main() {{ st = vec2(0); place = vec3(model * vec4(aPos, 1));"
                                    "facing = mat3({}) * aColor; gl_Position = projection * view * vec4(place, 1); }}",
                                    matrix));
    };
    expect_lit(turned_by("model"));
    EXPECT_NE(input(turned_by("sepia"), "aColor").bound_to, "normal");
}

TEST_F(Guessing, AVectorOfBlendWeightsIsNoColour) {
    const Scene scene = scene_of(lambert("uniform vec3 showDiffuse;", "mix(mix(mix(vec3(d), facing, showDiffuse.x),"
                                                                      "place, showDiffuse.y), st.xyx, showDiffuse.z)"));
    expect_lit(scene);
    EXPECT_THAT(input(scene, "showDiffuse").initial, ElementsAre(0, 0, 0));
}

TEST_F(Guessing, MetalAndRoughnessMayShareAVector) {
    const Scene scene = scene_of(lambert("uniform vec2 metallicRoughness;",
                                         "vec3(d * (1.0 - metallicRoughness.x) + 0.1 * metallicRoughness.y)"));
    EXPECT_THAT(input(scene, "metallicRoughness").initial, ElementsAre(0, 0.4));
}

TEST_F(Guessing, AnIBesideTheSameMatrixMarksItsInverse) {
    const Scene scene = scene_of(lambert("uniform mat4 _iVmat;", "vec3(d) + 0.01 * _iVmat[3].xyz"));
    EXPECT_EQ(input(scene, "_iVmat").bound_to, "view.inverse");
}

TEST_F(Guessing, ASwitchIsFoundThoughTheNormalsDoNotTurn) {
    const Scene scene =
        scene_of(lambert("uniform int mode, depthShown;",
                         "depthShown == 1 ? vec3(0.3 * abs(place.z) + 0.5) : vec3(mode == 1 ? d : 1.0)"),
                 "#version 330\nin vec3 position, normal; out vec3 place, facing; out vec2 st;"
                 "uniform mat4 model, view, projection; void main() { st = vec2(0); facing = normal;"
                 "place = vec3(model * vec4(position, 1)); gl_Position = projection * view * vec4(place, 1); }");
    EXPECT_THAT(input(scene, "depthShown").initial, ElementsAre(0));
    EXPECT_THAT(codes(scene), Contains(HasSubstr("normal-not-turned")));
}

TEST_F(Guessing, DroppedLightingIsToldOfBesideATangentFrame) {
    const Scene scene = scene_of(
        "#version 330\nin vec3 place, facing; in vec2 st; out vec4 c; uniform vec3 lightPos; uniform sampler2D image;"
        "void main() { vec3 side = cross(facing, place); float d = dot(facing, normalize(lightPos - place));"
        "c = texture(image, st); }");
    EXPECT_THAT(codes(scene), ElementsAre(HasSubstr("does not go into the colour")));
}

TEST_F(Guessing, TheShininessIsFedBesideAGlossMap) {
    const Scene scene =
        scene_of(lambert("uniform bool hasGlossTex; uniform sampler2D glossTex; uniform float shininess;",
                         "vec3(0.7 * d + pow(d, hasGlossTex ? texture(glossTex, st).r : shininess))"));
    EXPECT_EQ(input(scene, "shininess").bound_to, "material.shininess");
    EXPECT_THAT(input(scene, "hasGlossTex").initial, ElementsAre(0));
}

TEST_F(Guessing, ARangeMayBeWhereTheLightHasItsFullStrength) {
    const Scene scene = scene_of(
        lambert("uniform float lightRange;", "vec3(0.8 * d / pow(length(lightPos - place) / lightRange, 2.0))"));
    expect_lit(scene);
    EXPECT_THAT(input(scene, "lightRange").initial, ElementsAre(5));
}

TEST_F(Guessing, LayersOfAPrincipledMaterialStartOff) {
    const Scene scene = scene_of(lambert("uniform float anisotropic, clearcoatGloss;",
                                         "vec3(d * (1.0 - 0.1 * anisotropic) * mix(1.0, 0.9, clearcoatGloss))"));
    EXPECT_THAT(input(scene, "anisotropic").initial, ElementsAre(0));
    EXPECT_EQ(input(scene, "clearcoatGloss").bound_to, "");
}

TEST_F(Guessing, AMirrorStartsFaint) {
    const Scene scene = scene_of(lambert("uniform float reflectivity; uniform samplerCube sky;",
                                         "mix(vec3(d), texture(sky, facing).rgb, reflectivity)"));
    EXPECT_THAT(input(scene, "reflectivity").initial, ElementsAre(testing::DoubleNear(0.1, 1e-6)));
}

TEST_F(Guessing, AVectorThatIsOnlyCalledPowerIsTheLights) {
    EXPECT_EQ(input(scene_of(lambert("uniform vec3 power;", "power * d")), "power").bound_to,
              "light[0].color*brightness");
}

TEST_F(Guessing, AMeshInTheShadeOfItsOwnLightIsNotTakenToWantBytes) {
    const Scene scene = painted("uniform vec3 objectColor;", "objectColor * cosine(vec3(2, 0, 0) - place)");
    EXPECT_EQ(input(scene, "objectColor").bound_to, "material.diffuse");
}

TEST_F(Guessing, AToonShadersLightIsNotMovedToBreakUpItsBands) {
    Scene scene =
        scene_of("#version 330\nin vec3 place, facing; out vec4 c; uniform vec3 lightPos, eyePos; void main() {"
                 "vec3 N = normalize(facing), L = normalize(lightPos - place); float d = dot(N, L);"
                 "c = vec4(dot(reflect(-L, N), normalize(eyePos - place)) > 0.98 ? 1.0 : d > 0.3 ? 0.8 : d > 0.0 ? 0.4 "
                 ": 0.25); }",
                 "#version 330\nin vec3 position, normal, worldPosition; out vec3 place, facing;"
                 "uniform mat4 modelView, projection; uniform mat3 normalMatrix; void main() { place = worldPosition;"
                 "facing = normalMatrix * normal; gl_Position = projection * modelView * vec4(position, 1); }");
    expect_lit(scene);
    EXPECT_EQ(input(scene, "worldPosition").bound_to, "");
    EXPECT_EQ(input(scene, "lightPos").bound_to, "light[0].position");
}

TEST_F(Guessing, AMapOfTheMaterialStartsRoughAndNotMetal) {
    const Scene scene = scene_of(lambert("uniform sampler2D albedo, matSampler;",
                                         "texture(albedo, st).rgb * d * (1.0 - texture(matSampler, st).r) * 3.14159 * "
                                         "min(texture(matSampler, st).g, 0.3)"));
    expect_lit(scene);
    EXPECT_THAT(input(scene, "matSampler").initial, ElementsAre(0, 0.4, 0, 1));
}

TEST_F(Guessing, WarmAndCoolAreColours) {
    expect_lit(scene_of(lambert("uniform vec3 warmColor, coolColor;", "mix(coolColor + 0.01, warmColor + 0.01, d)")));
    const Scene scene = scene_of(lambert("uniform vec3 warm, cool;", "(1.0 - d) * cool + d * warm"));
    EXPECT_GT(input(scene, "warm").initial.at(0), input(scene, "cool").initial.at(0) + 0.5);
}

TEST_F(Guessing, AViewOfTheNormalsIsNoCureForADimLightOfTheShadersOwn) {
    const Scene scene = painted("uniform int show; uniform vec3 diffuseColor;",
                                "show == 1 ? 0.5 + 0.5 * normalize(facing) : diffuseColor * 0.05 * cosine(vec3(1))");
    EXPECT_THAT(input(scene, "show").initial, testing::Not(ElementsAre(1)));
}

TEST_F(Guessing, ALightIsNotTurnedRoundToBringABurntHighlightIntoSight) {
    const Scene scene =
        painted("uniform vec3 lightDirection, eyePos;",
                "vec3(0.8 * cosine(-lightDirection) + "
                "pow(max(dot(place - eyePos, reflect(normalize(lightDirection), normalize(facing))), 0.0), 32.0))");
    EXPECT_EQ(input(scene, "lightDirection").bound_to, "light[0].direction");
    EXPECT_THAT(codes(scene), Contains(HasSubstr("not-normalized")));
}

TEST_F(Guessing, ASwitchThatBlendsIsNotHalfOn) {
    const Scene scene = scene_of(lambert("uniform float useStripes;", "d * mix(vec3(1), vec3(0.9), useStripes)"));
    EXPECT_THAT(input(scene, "useStripes").initial, ElementsAre(0));
}

TEST_F(Guessing, AnArrayOfInstancesMatricesPlacesTheMesh) {
    const Scene scene = scene_of(
        lambert("", "vec3(d)"),
        "#version 330\nin vec3 position, normal; out vec3 place, facing; out vec2 st; uniform mat4 VP, V, "
        "instance_M[8];"
        "void main() { mat4 M = instance_M[gl_InstanceID]; st = vec2(0); place = vec3(V * M * vec4(position, 1));"
        "facing = mat3(V * M) * normal; gl_Position = VP * M * vec4(position, 1); }");
    EXPECT_EQ(input(scene, "instance_M[0]").bound_to, "model");
    expect_lit(scene);
}

} // namespace
} // namespace shadelab::test
