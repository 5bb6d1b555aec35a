#include "core/image/compare.hpp"
#include "tests/render/trials_test.hpp"

// Inputs that are known by what they are copied to, or by the struct or the prefix that they come with.

namespace shadelab::test {
namespace {

using testing::Contains;
using testing::FloatNear;
using testing::HasSubstr;
using testing::Pointwise;

using FollowedValues = Trials;

TEST_F(FollowedValues, AnExponentStaysOneThoughABranchReplacesIt) {
    const Scene scene = scene_of(lambert("uniform float alpha; float shine(float x) {"
                                         "float a = alpha; if (alpha == 0.0) a = 0.001; return pow(x, a); }",
                                         "vec3(0.6 * d + 0.3 * shine(d))"));
    EXPECT_EQ(input(scene, "alpha").bound_to, "material.shininess");
}

TEST_F(FollowedValues, AShininessThatOnlyMultipliesIsAStrength) {
    const ShaderInput shininess =
        input(scene_of(lambert("uniform float shininess;", "vec3(0.5 * d + shininess * pow(d, 32.0))")), "shininess");
    EXPECT_EQ(shininess.bound_to, "");
    EXPECT_EQ(shininess.initial.at(0), 0.5);
}

TEST_F(FollowedValues, TheChannelsOfAPackedMapGoByTheirVariables) {
    const Scene scene =
        scene_of(lambert("uniform sampler2D armMap; float lit(float d) { vec3 t = texture(armMap, st).rgb;"
                         "float metallic = t.r, roughness = t.g, ao = t.b;"
                         "return (1.0 - metallic) * ao * d * (1.2 - roughness); }",
                         "vec3(lit(d))"));
    EXPECT_THAT(input(scene, "armMap").initial, Pointwise(FloatNear(1e-6F), {0.0F, 0.4F, 1.0F, 1.0F}));
}

TEST_F(FollowedValues, SoDoTheComponentsOfAVector) {
    const Scene scene = scene_of(lambert("uniform vec2 knobs; float lit(float d, float metallic, float ambient) {"
                                         "return (1.0 - metallic * 0.9) * d * 0.8 + ambient * 0.5; }",
                                         "vec3(lit(d, knobs.x, knobs.y))"));
    EXPECT_THAT(input(scene, "knobs").initial, Pointwise(FloatNear(1e-6F), {0.0F, 0.1F}));
    EXPECT_EQ(input(scene, "knobs").seen, "");
}

TEST_F(FollowedValues, TwoLettersNameTheTypeOfALight) {
    const Scene scene = scene_of("#version 330\nin vec3 place, facing; out vec4 c;"
                                 "uniform vec3 plPosition, plColor, dlDirection, dlColor; void main() {"
                                 "vec3 N = normalize(facing); c = vec4(dlColor * max(dot(N, dlDirection), 0.0) +"
                                 "plColor * max(dot(N, normalize(plPosition - place)), 0.0), 1); }");
    EXPECT_EQ(input(scene, "plColor").bound_to, "point_light[0].color*brightness");
    EXPECT_EQ(input(scene, "dlDirection").bound_to, "directional_light[0].to_light");
}

TEST_F(FollowedValues, ABlockThatIsNamedForTheLightMayHoldTheEyeAndTheMaterial) {
    const Scene scene =
        scene_of("#version 330\nin vec3 place, facing; out vec4 c; struct Material { vec3 specular; };"
                 "uniform LightBlock { vec3 lightDir, viewPos; Material material; } light; void main() {"
                 "vec3 N = normalize(facing), H = normalize(light.lightDir + normalize(light.viewPos - place));"
                 "c = vec4(0.7 * max(dot(N, light.lightDir), 0.0) + light.material.specular * pow(max(dot(N, H), 0.0), "
                 "40.0), 1); }");
    EXPECT_EQ(input(scene, "light.viewPos").bound_to, "eye");
    EXPECT_EQ(input(scene, "light.material.specular").bound_to, "material.specular");
}

TEST_F(FollowedValues, TheTextureOfABumpStructIsTheNormalMap) {
    const Scene scene =
        scene_of(lambert("struct Layer { sampler2D tex; }; uniform Layer bump;", "vec3(d * texture(bump.tex, st).z)"));
    EXPECT_EQ(input(scene, "bump.tex").bound_to, "material.normal_map");
}

TEST_F(FollowedValues, ATangentFrameMayBeAMat4) {
    const Scene scene =
        scene_of(lambert("", "vec3(0.8 * d)"),
                 "#version 330\nin vec4 position, normal, tangent, bitangent; out vec3 place, facing; out vec2 st;"
                 "uniform mat4 model, view, projection; void main() { st = vec2(0); place = vec3(model * position);"
                 "facing = vec3(model * mat4(tangent, bitangent, normal, vec4(0, 0, 0, 1)) * vec4(0, 0, 1, 0));"
                 "gl_Position = projection * view * model * position; }");
    expect_lit(scene);
}

TEST_F(FollowedValues, ALightsViewMayShareTheCamerasProjection) {
    expect_lit(scene_of(lambert("uniform mat4 u_projection, lightView; uniform sampler2D shadowMap; float seen() {"
                                "vec4 p = u_projection * lightView * vec4(place, 1); p = p / p.w * 0.5 + 0.5;"
                                "return p.z < texture(shadowMap, p.xy).r - 0.0001 && p.z > 0.5 ? 1.0 : 0.0; }",
                                "vec3(d * seen())")));
}

TEST_F(FollowedValues, ALightThatIsOnlyTurnedIntoViewSpaceIsTold) {
    const auto codes_with = [&](std::string_view light) {
        return codes(scene_of(
            fmt::format("#version 330\nin vec3 place, facing; out vec4 c; uniform mat4 u_view; uniform vec3 lightPos;"
                        "void main() {{ vec3 L = normalize({} - vec3(u_view * vec4(place, 1)));"
                        "c = vec4(vec3(0.8 * max(dot(normalize(mat3(u_view) * facing), L), 0.0)), 1); }}",
                        light)));
    };
    for (const char* light : {"mat3(u_view) * lightPos", "vec3(u_view * vec4(lightPos, 0))"})
        EXPECT_THAT(codes_with(light), Contains(HasSubstr("not shifted")));
    EXPECT_THAT(codes_with("vec3(u_view * vec4(lightPos, 1))"), testing::Not(Contains(HasSubstr("not shifted"))));
}

TEST_F(FollowedValues, AHighlightOverAFlatColorIsCalledThat) {
    const Scene scene =
        scene_of("#version 330\nin vec3 place, facing; out vec4 c; uniform vec3 lightPos, eye;"
                 "void main() { vec3 R = reflect(normalize(place - lightPos), normalize(facing));"
                 "c = vec4(vec3(0.5, 0.1, 0.5) + pow(max(dot(R, normalize(eye - place)), 0.0), 32.0), 1); }");
    EXPECT_THAT(codes(scene), Contains(HasSubstr("one flat colour, but for its highlight")));
}

TEST_F(FollowedValues, VulkansLongArrayOfTexturesIsCut) {
    expect_lit(
        scene_of("#version 450\nin vec3 place, facing; in vec2 st; out vec4 c; uniform vec3 lightPos; uniform int slot;"
                 "layout(set = 0, binding = 1) uniform texture2D textures[640]; layout(set = 0, binding = 2) uniform "
                 "sampler way;"
                 "uniform sampler2DArray shadowMap; void main() {"
                 "c = texture(sampler2D(textures[slot], way), st) * texture(shadowMap, vec3(st, 0)).r *"
                 "max(dot(normalize(facing), normalize(lightPos - place)), 0.0); }"));
}

TEST_F(FollowedValues, ARoughnessThatIsTheExponentIsTheShininess) {
    const auto source_in = [&](std::string_view exponent) {
        return input(scene_of(lambert("uniform float roughness;",
                                      fmt::format("vec3(0.5 * d + 0.4 * pow(d, {}))", exponent))),
                     "roughness")
            .bound_to;
    };
    EXPECT_EQ(source_in("roughness"), "material.shininess");
    EXPECT_EQ(source_in("1.0 / roughness"), "");
}

TEST_F(FollowedValues, TheFalloffOfTheTutorialsIsNeitherDimNorBurntOut) {
    const Scene scene =
        scene_of(lambert("uniform vec3 kd, lightColor; float falloff() { float r = length(lightPos - place);"
                         "return 1.0 / (1.0 + 0.09 * r + 0.032 * r * r); }",
                         "kd * lightColor * d * falloff()"));
    EXPECT_EQ(input(scene, "lightColor").bound_to, "light[0].color*brightness*pi");
    EXPECT_EQ(input(scene, "lightColor").seen, "");
    expect_lit(scene);
}

TEST_F(FollowedValues, ALightThatOnlyItsStructHasIsNotRead) {
    const Scene scene =
        scene_of("#version 330\nin vec3 place, facing; out vec4 c;"
                 "struct Frame { vec4 lightDirection, diffuse; }; uniform Frame frame; void main() {"
                 "c = frame.diffuse * (0.1 + max(dot(normalize(facing), vec3(0.6, 0.64, 0.48)), 0.0)); }");
    EXPECT_THAT(codes(scene), testing::Not(Contains(testing::StartsWith("unlit"))));
}

TEST_F(FollowedValues, AShininessMayDivideTheExponent) {
    const auto raised_to = [&](std::string_view exponent) {
        return draw(
            scene_of(lambert("uniform float shininess;", fmt::format("vec3(0.5 * d + 0.4 * pow(d, {}))", exponent))));
    };
    EXPECT_LE(measure_difference(raised_to("1.0 / shininess"), raised_to("shininess")).max, 1.01 / 255);
}

TEST_F(FollowedValues, ALightObjectIsALampAndNoSpace) {
    const Scene scene =
        scene_of("#version 330\nin vec3 place, facing; out vec4 c; uniform vec3 lightObjectPosition; void main() {"
                 "c = vec4(max(dot(normalize(facing), normalize(lightObjectPosition - place)), 0.0)); }");
    EXPECT_EQ(input(scene, "lightObjectPosition").bound_to, "light[0].position");
}

TEST_F(FollowedValues, AnLBetweenUnderscoresIsTheLight) {
    const Scene scene = scene_of(lambert("uniform vec3 p_l_color;", "p_l_color * 0.8 * d"));
    EXPECT_EQ(input(scene, "p_l_color").bound_to, "light[0].color*brightness");
}

TEST_F(FollowedValues, AnAlbedoBesideAnUnusedKdGetsTheColor) {
    const Scene scene =
        scene_of(lambert("struct Material { vec3 kd, albedo; }; uniform Material m;", "(1e-3 * m.kd + m.albedo) * d"));
    EXPECT_EQ(input(scene, "m.albedo").bound_to, "material.diffuse");
    EXPECT_EQ(input(scene, "m.albedo").seen, "");
}

TEST_F(FollowedValues, ALightOutshinesTheSkyOfAnIrradianceMap) {
    const Scene scene =
        scene_of(lambert("const float pi = acos(-1.0); uniform vec3 kd, lightColor; uniform samplerCube irradianceMap;",
                         "kd * (lightColor * d / pi + texture(irradianceMap, facing).rgb)"));
    EXPECT_EQ(input(scene, "lightColor").bound_to, "light[0].color*brightness*pi");
    EXPECT_EQ(input(scene, "lightColor").seen, "");
}

TEST_F(FollowedValues, APositionThatIsNormalisedWithItsWIsTold) {
    const auto codes_with = [&](std::string_view from_eye) {
        return codes(scene_of(
            fmt::format("#version 330\nin vec4 P; in vec3 facing; out vec4 c; uniform vec3 toLight; void main() {{"
                        "vec3 N = normalize(facing); float s = max(dot({}, reflect(toLight, N)), 0.0);"
                        "c = vec4(0.6 * max(dot(N, toLight), 0.0) + 0.4 * pow(s, 20.0)); }}",
                        from_eye),
            "#version 330\nin vec4 position; in vec3 normal; out vec4 P; out vec3 facing; uniform mat4 modelView, "
            "projection;"
            "void main() { P = modelView * position; facing = mat3(modelView) * normal; gl_Position = projection * P; "
            "}"));
    };
    EXPECT_THAT(codes_with("normalize(P).xyz"), Contains(HasSubstr("counts the position's w")));
    EXPECT_THAT(codes_with("normalize(P.xyz)"), testing::Not(Contains(HasSubstr("counts the position's w"))));
}

TEST_F(FollowedValues, NoTrialMakesAMetalOfABrightSurface) {
    const Scene scene = scene_of(lambert("uniform float metallic;", "vec3(mix(3.0, 0.8, metallic) * d)"));
    EXPECT_EQ(input(scene, "metallic").initial.at(0), 0);
}

TEST_F(FollowedValues, AMaterialsIndexOfATextureStartsAtNone) {
    const Scene scene = scene_of(lambert("struct Material { int normalIndex; }; uniform Material m;",
                                         "vec3(m.normalIndex < 0 ? 0.8 * d : 0.7 * d)"));
    EXPECT_EQ(input(scene, "m.normalIndex").initial.at(0), -1);
}

} // namespace
} // namespace shadelab::test
