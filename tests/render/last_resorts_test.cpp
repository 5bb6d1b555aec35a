#include "tests/render/trials_test.hpp"

// Hints for pictures that are wrong though no cosine gives the mistake away.

namespace shadelab::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::StartsWith;

class LastResorts : public Trials {
protected:
    static std::string vertex(std::string_view body) {
        return fmt::format("#version 330\nin vec3 position, normal; out vec3 place, facing; out vec2 st;"
                           "uniform mat4 model, view, projection; void main() {{ st = vec2(0);"
                           "place = vec3(model * vec4(position, 1)); facing = mat3(transpose(inverse(model))) * normal;"
                           "gl_Position = projection * view * vec4(place, 1); {} }}",
                           body);
    }

    /// With its dot product written out.
    static std::string by_hand(std::string_view declarations, std::string_view color) {
        return fmt::format("#version 330\nin vec3 place, facing; out vec4 c; uniform vec3 lightPos; {}"
                           "void main() {{ vec3 N = normalize(facing), L = normalize(lightPos - place);"
                           "float d = max(N.x * L.x + N.y * L.y + N.z * L.z, 0.0); c = vec4(vec3({}), 1); }}",
                           declarations, color);
    }
};

TEST_F(LastResorts, ADotProductThatIsWrittenOutIsLightingToo) {
    const Scene scene = scene_of(by_hand("uniform int mode;", "mode == 1 ? d : 0.5"));
    expect_lit(scene);
    EXPECT_THAT(codes(scene), ElementsAre());
}

TEST_F(LastResorts, LightThatSlidesWhenTheMeshTurnsIsToldOf) {
    EXPECT_THAT(codes(scene_of(by_hand("", "d"), vertex("facing = normal;"))), ElementsAre(StartsWith("mixed-spaces")));
}

TEST_F(LastResorts, ASpheresPositionsAsNormalsMustTurnToo) {
    Scene scene = scene_of(lambert("", "vec3(d)"), vertex("facing = position;"));
    scene.views[0].bindings["lightPos"] = "light[0].position";
    EXPECT_THAT(codes(scene), Contains(StartsWith("mixed-spaces")));
}

TEST_F(LastResorts, ASwitchThatIsOffIsNamedFirst) {
    EXPECT_THAT(codes(scene_of(lambert("uniform float a, b, e, f, g; uniform int enableLamp = 0;",
                                       "vec3(enableLamp == 1 ? a * b * e * f * g * d : 0.0)"))),
                Contains(testing::HasSubstr("feeds enableLamp, ")));
}

TEST_F(LastResorts, APatternMayTurnWithTheMesh) {
    EXPECT_THAT(codes(scene_of(lambert("", "vec3(d * (0.6 + 0.4 * sin(9.0 * st.x)))"), vertex("st = position.xy;"))),
                ElementsAre());
}

TEST_F(LastResorts, ANormalMapThatIsNotUnpackedIsToldOf) {
    const auto with_texel = [&](std::string_view texel) {
        return codes(scene_of(
            fmt::format("#version 330\nin vec3 L; in vec2 st; out vec4 c; uniform sampler2D normalMap; void main() {{"
                        "vec3 t = texture(normalMap, st).xyz; c = vec4(max(dot(normalize(L), normalize({})), 0.0)); }}",
                        texel),
            "#version 330\nin vec3 position, normal, tangent, bitangent; in vec2 uv; out vec3 L; out vec2 st;"
            "uniform mat4 mvp; uniform vec3 lightPos; void main() { vec3 v = lightPos - position; st = uv;"
            "L = vec3(dot(v, tangent), dot(v, bitangent), dot(v, normal)); gl_Position = mvp * vec4(position, 1); }"));
    };
    EXPECT_THAT(with_texel("t"), ElementsAre(StartsWith("mixed-spaces")));
    EXPECT_THAT(with_texel("2.0 * t - 1.0"), ElementsAre());
}

TEST_F(LastResorts, NormalsFromAMapAloneAreBlamedOnTheStandIn) {
    EXPECT_THAT(codes(scene_of("#version 330\nin vec3 place; in vec2 st; out vec4 c; uniform vec3 lightPos;"
                               "uniform mat4 model; uniform sampler2D normalMap; void main() {"
                               "vec3 N = mat3(model) * (2.0 * texture(normalMap, st).xyz - 1.0);"
                               "c = vec4(max(dot(normalize(N), normalize(lightPos - place)), 0.0)); }",
                               vertex(""))),
                Contains(testing::HasSubstr("from a map alone")));
}

TEST_F(LastResorts, AHalftoneIsNotSaidToIgnoreTheLight) {
    EXPECT_THAT(codes(scene_of(lambert("uniform float ink;",
                                       "vec3(ink * step(mod(gl_FragCoord.x + 3.0 * gl_FragCoord.y, 10.0), 9.0 * d))"),
                               vertex(""))),
                ElementsAre());
}

TEST_F(LastResorts, LightFarPastWhiteIsNoToonBand) {
    const auto with_color = [&](std::string_view color) { return codes(scene_of(lambert("", color), vertex(""))); };
    EXPECT_THAT(with_color("vec3(3000.0 * pow(d, 16.0))"), Contains(testing::HasSubstr("burnt out")));
    EXPECT_THAT(with_color("vec3(step(0.6, d))"), ElementsAre());
}

TEST_F(LastResorts, AMeshThatIsFlatButForASpotIsUnlit) {
    EXPECT_THAT(codes(scene_of("#version 330\nin vec3 place, facing; out vec4 c; void main() {"
                               "c = vec4(max(dot(normalize(facing), normalize(vec3(0, 0.5, 1) - place)), 0.3)); }",
                               vertex(""))),
                Contains(StartsWith("unlit")));
}

TEST_F(LastResorts, AReversedCosineThatIsOnlyABiasIsNoFault) {
    EXPECT_THAT(codes(scene_of(by_hand("", "d + 0.005 * max(dot(N, normalize(place - lightPos)), 0.0)"), vertex(""))),
                testing::Not(Contains(StartsWith("light-reversed"))));
}

TEST_F(LastResorts, AnUnturnedNormalIsFoundInFourDimensions) {
    const std::string fragment = "#version 330\nin vec3 facing; out vec4 c; void main() {"
                                 "c = vec4(max(dot(normalize(vec4(facing, 1)), normalize(vec4(0, 0, 9, 1))), 0.0)); }";
    EXPECT_THAT(codes(scene_of(fragment, vertex("facing = normal;"))), Contains(StartsWith("normal-not-turned")));
}

TEST_F(LastResorts, AMeshThatIsMovedAsideIsToldOf) {
    const auto moved_by = [&](std::string_view offset) {
        return codes(scene_of(lambert("", "vec3(d)"),
                              vertex(fmt::format("gl_Position = projection * view * vec4(place + {}, 1);", offset))));
    };
    EXPECT_THAT(moved_by("vec3(0, 1.3, 0)"), ElementsAre(StartsWith("tiny: the shader moves the mesh aside")));
    EXPECT_THAT(moved_by("vec3(0, 0.1, 0)"), ElementsAre());
}

TEST_F(LastResorts, AMeshThatVanishesWhenItTurnsIsToldOf) {
    Scene scene = scene_of(lambert("", "vec3(d)"), vertex("if (model[0][0] < 0.5) gl_Position.w = -1.0;"));
    scene.mesh.rotation = {};
    EXPECT_THAT(codes(scene), ElementsAre(StartsWith("tiny: the mesh leaves the picture")));
}

TEST_F(LastResorts, AHalfVectorOfTheEyesPlaceIsMisplacedUnderAFixedLight) {
    const auto with_halfway = [&](std::string_view vector) {
        return codes(scene_of(fmt::format(
            "#version 330\nin vec3 place, facing; out vec4 c; uniform vec3 cameraPos; void main() {{"
            "vec3 N = normalize(facing), L = normalize(vec3(50, 0, 0) - place), H = normalize(L + {});"
            "float d = dot(N, L); c = vec4(d > 0.0 ? 0.1 + 0.6 * d + pow(max(dot(N, H), 0.0), 32.0) : 0.1); }}",
            vector)));
    };
    EXPECT_THAT(with_halfway("cameraPos"), Contains(StartsWith("highlight-misplaced")));
    EXPECT_THAT(with_halfway("normalize(cameraPos - place)"),
                testing::Not(Contains(StartsWith("highlight-misplaced"))));
}

TEST_F(LastResorts, AShaderForFlatShapesIsToldSoUnlessTheShapeIsFlat) {
    const std::string one_normal = "#version 330\nin vec3 place; out vec4 c; struct Light { vec3 position; };"
                                   "uniform Light light; void main() { c = vec4(0.8 * max(dot(vec3(0, 0, 1), "
                                   "normalize(light.position - place)), 0.0)); }";
    const auto placed = [](std::string_view type, std::string_view point, std::string_view matrix) {
        return fmt::format(
            "#version 330\nin {} position; in vec3 normal; out vec3 place, facing; out vec2 st;"
            "uniform mat4 model, viewProjection; void main() {{ st = vec2(0); facing = mat3(model) * normal;"
            "place = vec3(model * vec4({}, 1)); gl_Position = {} vec4(place, 1); }}",
            type, point, matrix);
    };
    for (auto [scene, words] :
         {std::pair{scene_of(one_normal, vertex("")), "reads no normal"},
          {scene_of(lambert("", "vec3(d)"), placed("vec2", "position, 0", "viewProjection *")), "is a vec2"},
          {scene_of(lambert("", "vec3(d)"), placed("vec3", "position", "")), "no projection"}}) {
        EXPECT_THAT(codes(scene), ElementsAre(testing::HasSubstr(words)));
        scene.mesh.shape = "grid";
        EXPECT_THAT(codes(scene), testing::Not(Contains(testing::HasSubstr(words))));
    }
}

TEST_F(LastResorts, AnEyeAtTheWorldsOriginIsNamedBesideALongVector) {
    const Scene scene =
        scene_of(lambert("", "vec3(0.6 * d + 0.3 * pow(max(dot(normalize(facing), normalize(lightPos - place) + "
                             "2.0 * normalize(-place)), -0.9) + 1.0, 4.0) + 0.3 * pow(max(dot(2.0 * normalize(-place), "
                             "reflect(normalize(place - lightPos), normalize(facing))), 0.0), 8.0))"));
    EXPECT_THAT(codes(scene), Contains(testing::HasSubstr("only in view space is the eye at the origin")));
}

TEST_F(LastResorts, ACamerasPositionIsToldFromALights) {
    const Scene scene = scene_of(
        "#version 330\nin vec3 place, facing; out vec4 c; struct Thing { vec3 position; }; uniform Thing camera, light;"
        "void main() { vec3 N = normalize(facing), L = normalize(light.position - place);"
        "vec3 V = normalize(camera.position - place);"
        "c = vec4(vec3(0.7 * max(dot(N, L), 0.0) + 0.3 * pow(max(dot(V, normalize(L + V)), 0.0), 8.0)), 1); }");
    EXPECT_THAT(codes(scene), Contains(testing::HasSubstr("use dot(N, H)")));
}

TEST_F(LastResorts, AMirroredPictureIsNamedAtTheLineThatFlipsIt) {
    const auto ending_with = [&](std::string_view statement) {
        std::string vertex = stranger("textured.vert");
        return scene_of(lambert("", "vec3(d)"), vertex.insert(vertex.rfind('}'), statement));
    };
    const Scene vulkan = ending_with("gl_Position.y = -gl_Position.y;");
    EXPECT_THAT(codes(vulkan), testing::ElementsAre(testing::HasSubstr("upside down")));
    const std::string& text = vulkan.shaders.carried.at("own.vert");
    EXPECT_EQ(renderer.hints(prepare(vulkan), progress).at(0).place.line, std::ranges::count(text, '\n'));
    EXPECT_THAT(codes(ending_with("gl_Position *= vec4(-1, 1, 1, 1);")),
                testing::ElementsAre(testing::HasSubstr("mirrors the picture")));
    EXPECT_THAT(codes(ending_with("gl_Position.z = 0.5 * (gl_Position.z + gl_Position.w);")),
                testing::Not(Contains(StartsWith("unfed"))));
}

TEST_F(LastResorts, ANormalThatTheDriverDropsIsNotSaidToBeUnread) {
    const std::vector<std::string> hints = codes(scene_of(lambert("", "vec3(0.1 + d * float(1 / 10))")));
    EXPECT_THAT(hints, testing::ElementsAre(StartsWith("unlit")));
}

TEST_F(LastResorts, ANormalThatStaysBehindIsFoundOnAMeshThatIsMovedOffItsCentre) {
    Scene scene =
        scene_of("#version 330\nin vec3 facing; out vec4 c; uniform vec3 lightDirection;"
                 "void main() { c = vec4(max(dot(normalize(facing), -lightDirection), 0.0)); }",
                 "#version 330\nin vec3 position, normal; out vec3 facing; uniform mat4 model, viewProjection;"
                 "void main() { facing = normal; gl_Position = viewProjection * model * vec4(position.xy, position.z - "
                 "1.0, 1); }");
    scene.views[0].bindings["lightDirection"] = "light[0].direction";
    EXPECT_THAT(codes(scene), Contains(StartsWith("normal-not-turned")));
}

TEST_F(LastResorts, APlanetThatIsItsOwnSunIsNotFlatInSilence) {
    const Scene scene =
        scene_of("#version 330\nin vec3 place; out vec4 c; uniform bool isSun; uniform vec3 eyePos; void main() {"
                 "vec3 N = normalize(place), L = -N; float s = dot(reflect(-L, N), normalize(eyePos - place));"
                 "c = vec4(isSun ? 0.8 : 0.1 + max(dot(N, L), 0.0) + pow(max(s, 0.0), 32.0)); }");
    EXPECT_THAT(codes(scene), Contains(testing::AllOf(StartsWith("unlit"), testing::HasSubstr("isSun"))));
}

TEST_F(LastResorts, APatternIsNotTakenForALightThatIsFixedInTheText) {
    const auto with = [](std::string_view initialiser) {
        return scene_of(
            fmt::format("#version 330\nin vec3 place, facing; out vec4 c; uniform int mode {}; void main() {{"
                        "float d = 1.0; if (mode == 1) d = max(dot(normalize(facing), vec3(0.8, 0.6, 0)), 0.0);"
                        "c = vec4(vec3(0.6 + 0.4 * sin(5.0 * place.y)) * d, 1); }}",
                        initialiser));
    };
    EXPECT_EQ(input(with(""), "mode").initial, std::vector{1.0});
    EXPECT_THAT(codes(with("")), testing::Not(Contains(StartsWith("unlit"))));
    EXPECT_THAT(codes(with("= 0")),
                ElementsAre(testing::HasSubstr("does not depend on the normals. Nothing in the scene feeds mode")));
}

TEST_F(LastResorts, TheFirstPassOfDeferredShadingIsCalledThat) {
    EXPECT_THAT(codes(scene_of("#version 330\nin vec3 facing; layout(location = 0) out vec3 albedo;"
                               "layout(location = 1) out vec3 gNormal; void main() { albedo = vec3(0.5);"
                               "gNormal = facing / sqrt(dot(facing, facing)); }")),
                ElementsAre(testing::HasSubstr("deferred shading")));
}

TEST_F(LastResorts, AnInputThatNoStageWritesIsNamedAsTheCause) {
    EXPECT_THAT(codes(scene_of("#version 330\nin vec3 place, other; out vec4 c; uniform vec3 lightPos;"
                               "void main() { c = vec4(max(dot(other, normalize(lightPos - place)), 0.0)); }")),
                Contains(testing::HasSubstr("No earlier stage writes other.")));
}

TEST_F(LastResorts, ALightThatIsFixedBesideTheMeshIsSaidToBe) {
    EXPECT_THAT(codes(scene_of("#version 330\nin vec3 place, facing; out vec4 c; void main() {"
                               "c = vec4(max(dot(normalize(facing), normalize(vec3(1.6, 0, 0) - place)), 0.0)); }",
                               vertex(""))),
                Contains(testing::HasSubstr("fixed beside the mesh")));
}

TEST_F(LastResorts, AMeshWithHolesKeepsItsLightAndGetsNoBlame) {
    const Scene scene = scene_of(
        "#version 330\nin vec3 place, facing; in vec2 st; out vec4 c; uniform vec3 lightPos; void main() {"
        "if (all(greaterThan(fract(15.0 * st), vec2(0.2)))) discard; vec3 N = gl_FrontFacing ? facing : -facing;"
        "c = vec4(0.1 + 0.8 * max(dot(normalize(N), normalize(lightPos - place)), 0.0)); }");
    EXPECT_EQ(input(scene, "lightPos").bound_to, "light[0].position");
    EXPECT_THAT(codes(scene), testing::Not(Contains(StartsWith("un"))));
}

std::string blinn_without_lambert(std::string_view color) {
    return fmt::format("#version 330\nin vec3 place, facing; out vec4 c; uniform vec3 lightPos, lightColor, eye;"
                       "void main() {{ vec3 h = normalize(normalize(lightPos - place) + normalize(eye - place));"
                       "float s = max(dot(normalize(facing), h), 0.0); c = vec4(lightColor * ({}), 1); }}",
                       color);
}

TEST_F(LastResorts, DiffuseLightFromTheHalfVectorIsToldOf) {
    EXPECT_THAT(codes(scene_of(blinn_without_lambert("0.6 * s + 0.4 * pow(s, 32.0)"))),
                ElementsAre(testing::HasSubstr("comes from the highlight's cosine")));
}

TEST_F(LastResorts, ALoneHighlightIsNamedAndNotBurntOut) {
    const Scene scene = scene_of(blinn_without_lambert("0.7 * pow(s, 32.0)"));
    EXPECT_EQ(input(scene, "lightColor").bound_to, "light[0].color*brightness");
    EXPECT_THAT(codes(scene), ElementsAre(testing::HasSubstr("No diffuse term")));
}

TEST_F(LastResorts, AHighlightThatFacesTheEyeIsNoRimLight) {
    const auto raised_to = [&](std::string_view exponent) {
        return codes(scene_of(lambert(
            "uniform vec3 eye; uniform float shininess;",
            fmt::format("vec3(0.6 * d + 0.4 * pow(max(dot(normalize(facing), normalize(eye - place)), 0.0), {}))",
                        exponent))));
    };
    EXPECT_THAT(raised_to("shininess"), Contains(testing::HasSubstr("the highlight stays where it is")));
    EXPECT_THAT(raised_to("3.0"), testing::Not(Contains(StartsWith("highlight"))));
}

TEST_F(LastResorts, GouraudLightThatTheFragmentShaderTakesUpAndDropsIsToldOf) {
    const auto ending_in = [&](std::string_view body) {
        return codes(
            scene_of(fmt::format("#version 330\nin vec2 st; out vec4 c; void main() {{ {} c = vec4(0.7); }}", body),
                     vertex("st.x = max(dot(normalize(facing), vec3(0.6, 0.8, 0)), 0.0);")));
    };
    EXPECT_THAT(ending_in("float lit = 0.1 + st.x;"), ElementsAre(testing::HasSubstr("does not go into the colour")));
    EXPECT_THAT(ending_in(""), ElementsAre());
}

TEST_F(LastResorts, APlaceThatIsReadAsAColorIsToldOfThoughOtherValuesNeverEndTheLoop) {
    const Scene scene =
        scene_of("#version 330\nin vec3 place, facing; out vec4 c; uniform vec4 lightPackets[4]; uniform int stride;"
                 "void main() { c = vec4(0); for (int i = 0; i < 2; i += 2 - 2 * stride) if (lightPackets[i].w == 2.0)"
                 "c += vec4(0.2 * lightPackets[i].rgb, 1) * max(dot(normalize(facing), normalize(lightPackets[i + "
                 "1].xyz - place)), 0.0); }");
    EXPECT_THAT(codes(scene), Contains(testing::HasSubstr("changes its hue")));
}

TEST_F(LastResorts, TheOldHalfVectorIsBlamedForAHighlightOutOfPlace) {
    const Scene scene =
        scene_of("varying vec3 N, L; void main() { vec3 n = normalize(N); gl_FragColor = vec4(0.5 * max(dot(n, "
                 "normalize(L)), 0.0) +"
                 "0.5 * pow(max(dot(n, normalize(gl_LightSource[0].halfVector.xyz)), 0.0), 30.0)); }",
                 "varying vec3 N, L; void main() { N = gl_NormalMatrix * gl_Normal; gl_Position = ftransform();"
                 "L = vec3(gl_LightSource[0].position - gl_ModelViewMatrix * gl_Vertex); }");
    EXPECT_THAT(codes(scene), Contains(testing::HasSubstr("halfVector holds only for a light that is far away")));
}

} // namespace
} // namespace shadelab::test
