#include "tests/render/trials_test.hpp"

// Inputs that reach a shader in an engine's own layout: by location, in a buffer, or in a spare component.

namespace shadelab::test {
namespace {

using testing::ElementsAre;

class PackedInputs : public Trials {
protected:
    /// A vertex shader in which `M` is the mesh's matrix.
    static std::string placed_by(std::string_view declarations, std::string_view matrix) {
        return fmt::format("#version 430\nin vec3 position, normal; out vec3 place, facing; out vec2 st;"
                           "uniform mat4 view, projection; {} void main() {{ mat4 M = {}; st = vec2(0);"
                           "place = vec3(M * vec4(position, 1)); facing = mat3(transpose(inverse(M))) * normal;"
                           "gl_Position = projection * view * vec4(place, 1); }}",
                           declarations, matrix);
    }
};

TEST_F(PackedInputs, VaryingsAreFollowedByTheirLocations) {
    const Scene scene = scene_of(
        "#version 430\nlayout(location = 0) in vec3 inP; layout(location = 1) in vec3 inN; out vec4 c;"
        "uniform vec3 foo; void main() { c = vec4(vec3(max(dot(normalize(inN), normalize(foo - inP)), 0.0)), 1); }",
        "#version 430\nin vec3 position, normal; layout(location = 0) out vec3 outP; layout(location = 1) out vec3 "
        "outN;"
        "uniform mat4 model, view, projection; void main() { outP = vec3(model * vec4(position, 1));"
        "outN = mat3(model) * normal; gl_Position = projection * view * vec4(outP, 1); }");
    expect_lit(scene);
    EXPECT_EQ(input(scene, "foo").bound_to, "light[0].position");
    EXPECT_EQ(input(scene, "foo").seen, "");
}

TEST_F(PackedInputs, TheColumnsOfAModelMatrixAreNoPositions) {
    expect_lit(scene_of(lambert("", "vec3(d)"),
                        placed_by("in vec4 model0, model1, model2, model3;", "mat4(model0, model1, model2, model3)")));
}

TEST_F(PackedInputs, AStorageBufferOfMatricesPlacesTheMesh) {
    const Scene scene =
        scene_of(lambert("", "vec3(d)"),
                 placed_by("struct Item { mat4 model; }; layout(std430, binding = 0) buffer Items { Item items[]; };",
                           "items[gl_BaseInstance + gl_DrawID + gl_InstanceID].model"));
    expect_lit(scene);
    EXPECT_EQ(input(scene, "items[0].model").bound_to, "model");
}

TEST_F(PackedInputs, ALightsFourthComponentMayBeItsRangeOrItsPower) {
    for (const char* color : {"cosine(light.position.xyz - place) * clamp(1.0 - distance(light.position.xyz, place) /"
                              "light.position.w, 0.0, 1.0)",
                              "cosine(-light.direction.xyz) * light.direction.w"}) {
        const Scene scene =
            scene_of(fmt::format("#version 330\nin vec3 place, facing; out vec4 c;"
                                 "struct Light {{ vec4 position, direction; }}; uniform Light light;"
                                 "float cosine(vec3 L) {{ return max(dot(normalize(facing), normalize(L)), 0.0); }}"
                                 "void main() {{ c = vec4(vec3({}), 1); }}",
                                 color),
                     placed_by("uniform mat4 model;", "model"));
        expect_lit(scene);
        EXPECT_THAT(codes(scene), ElementsAre()) << color;
    }
}

TEST_F(PackedInputs, ALightsOwnMatrixDoesNotTurnWithTheMesh) {
    const Scene scene =
        scene_of("#version 330\nin vec3 place, facing; out vec4 c; struct Light { vec3 position; mat4 modelView; };"
                 "uniform Light light; float shade(Light l) { l.position = vec3(l.modelView * vec4(l.position, 1));"
                 "return max(dot(normalize(facing), normalize(l.position - place)), 0.0); }"
                 "void main() { c = vec4(vec3(shade(light)), 1); }",
                 "#version 330\nin vec3 position, normal; out vec3 place, facing; uniform mat4 modelView, projection;"
                 "void main() { place = vec3(modelView * vec4(position, 1)); facing = mat3(modelView) * normal;"
                 "gl_Position = projection * vec4(place, 1); }");
    expect_lit(scene);
    EXPECT_EQ(input(scene, "light.modelView").bound_to, "view");
    EXPECT_EQ(input(scene, "light.position").bound_to, "light[0].position");
    EXPECT_EQ(input(scene, "light.position").seen, "");
}

TEST_F(PackedInputs, LightsThatAreCopiedIntoAnArrayAreAllRead) {
    const Scene scene = scene_of(
        "#version 330\nin vec3 place, facing; out vec4 c; struct Light { vec3 position; float specPower; };"
        "uniform Light light0, light1; void main() { Light all[2]; all[0] = light0; all[1] = light1; c = vec4(0);"
        "for (int i = 0; i < 2; ++i) { float d = max(dot(normalize(facing), normalize(all[i].position - place)), 0.0);"
        "c += 0.4 * d + 0.1 * pow(d, all[i].specPower); } }");
    EXPECT_EQ(input(scene, "light0.specPower").bound_to, "material.shininess");
}

TEST_F(PackedInputs, AStructsTypeMaySayThatItIsTheAmbientLight) {
    const Scene scene =
        scene_of(lambert("struct AmbientLight { vec3 color; }; uniform AmbientLight aLight;", "aLight.color + d"));
    EXPECT_EQ(input(scene, "aLight.color").bound_to, "ambient");
}

TEST_F(PackedInputs, ASwitchForATypeOfLightStartsOnAndItsShadowReachesFar) {
    const Scene scene = scene_of(
        lambert("uniform bool showPoint, fullBright; uniform float lightFarPlane; uniform sampler2D shadowMap;",
                "vec3(fullBright ? 1.0 : showPoint && distance(place, lightPos) < texture(shadowMap, st).r * "
                "lightFarPlane ? d : 0.0)"));
    expect_lit(scene);
    EXPECT_EQ(input(scene, "showPoint").seen, "");
    EXPECT_EQ(input(scene, "lightFarPlane").seen, "");
}

TEST_F(PackedInputs, TheBuiltInColourMayBeDeclaredAsAnArray) {
    expect_lit(scene_of("#version 150\nin vec3 place, facing; out vec4 gl_FragColor[2]; uniform vec3 lightPos;"
                        "void main() { gl_FragColor[1] = vec4(facing, 1);"
                        "gl_FragColor[0] = vec4(max(dot(normalize(facing), normalize(lightPos - place)), 0.0)); }"));
}

TEST_F(PackedInputs, OnlyAShadowMapStandsForMoreThanWhite) {
    const auto centre = [&](std::string_view declaration, std::string_view texel) {
        return draw(scene_of(lambert(declaration, fmt::format("vec3(0.001 * d + 0.2 * {}.r)", texel)))).at(64, 64).r;
    };
    EXPECT_EQ(centre("uniform sampler2DArray blocks;", "texture(blocks, place)"), 51);
    EXPECT_EQ(centre("uniform sampler3D wood;", "texture(wood, place)"), 51);
    EXPECT_EQ(centre("struct Caster { samplerCube shadowMap; }; uniform Caster casters[1];",
                     "texture(casters[0].shadowMap, place)"),
              255);
}

} // namespace
} // namespace shadelab::test
