#include "core/image/compare.hpp"
#include "tests/render/trials_test.hpp"

// Other people's code for directional lights and spots, which a point light does not show.

namespace shadelab::test {
namespace {

/// One list of lights, in which a number or a switch picks the code for each type.
class LightTypes : public Trials {
protected:
    /// `members` tell the type, by the two conditions.
    static Scene listed(std::string_view members, std::string_view is_directional, std::string_view is_spot) {
        return scene_of(fmt::format(
            "#version 330\nin vec3 place, facing; out vec4 c; uniform int lightCount; uniform vec3 kd;"
            "struct Light {{ {} vec3 position, direction, color; float cutOff; }}; uniform Light lights[4];"
            "void main() {{ c = vec4(0, 0, 0, 1); for (int i = 0; i < lightCount; ++i) {{ Light it = lights[i];"
            "vec3 L = normalize({} ? -it.direction : it.position - place);"
            "if ({} && dot(-L, it.direction) < it.cutOff) continue;"
            "c.rgb += kd * it.color * max(dot(normalize(facing), L), 0.0); }} }}",
            members, is_directional, is_spot));
    }

    static std::vector<Light> one_of_each() {
        return {{.position = {2.2F, 0, -1.5F}, .color = {1, 0, 0}, .power = 1, .falloff = Falloff::none},
                {.type = LightType::directional, .direction = {-1, -1, 0}, .color = {0, 1, 0}, .power = 1},
                {.type = LightType::spot,
                 .position = {4, 0, 0},
                 .direction = {-1, 0, 0},
                 .color = {0, 0, 1},
                 .power = 1,
                 .falloff = Falloff::none,
                 .inner = 8,
                 .outer = 8}};
    }

    /// Beside a shader whose text says which of the three lights is which.
    void expect_each_as_its_type(Scene scene) {
        Scene told = listed("", "i == 1", "i == 2");
        told.views[0].bindings = {{"lights[0].position", "light[0].position"}};
        scene.lights = told.lights = one_of_each();
        scene.material.diffuse = told.material.diffuse = glm::vec3(0.8F);
        const Image picture = draw(scene);
        EXPECT_LE(measure_difference(picture, draw(told)).max, 1.01 / 255);
        EXPECT_GT(picture.at(64, 64).b, 150);
        EXPECT_EQ(picture.at(94, 64).b, 0); // Outside the cone.
    }
};

TEST_F(LightTypes, AreFoundInAnyOrder) {
    expect_each_as_its_type(listed("int type;", "it.type == 0", "it.type == 2"));
    expect_each_as_its_type(listed("int type;", "it.type == 1", "it.type == 0"));
    expect_each_as_its_type(listed("uint kind;", "it.kind == 7u", "it.kind == 4u"));
}

TEST_F(LightTypes, AreFoundInSwitches) {
    expect_each_as_its_type(listed("bool isLocal, isSpot;", "!it.isLocal", "it.isSpot"));
}

TEST_F(LightTypes, AreNamedInThePanel) {
    const ShaderInput type = input(listed("int type;", "it.type == 0", "it.type == 2"), "lights[1].type");
    EXPECT_EQ(type.bound_to, "light[1].type");
    EXPECT_THAT(type.seen, testing::HasSubstr("1 for a point light, 0 for a directional one and 2 for a spot"));
}

TEST_F(LightTypes, GiveWayToTheUsersValue) {
    Scene scene = listed("int type;", "it.type == 0", "it.type == 2");
    scene.lights = {one_of_each().back()};
    scene.material.diffuse = glm::vec3(0.8F);
    EXPECT_EQ(draw(scene).at(94, 64).b, 0);
    scene.views[0].uniforms["lights[0].type"] = std::vector{1.0};
    EXPECT_GT(draw(scene).at(94, 64).b, 100);
}

TEST_F(LightTypes, ANumberThatPicksNoTypeStaysTheUsers) {
    const Scene scene = scene_of(lambert("uniform int lightingType;", "vec3(lightingType == 1 ? d * d : d)"));
    EXPECT_EQ(input(scene, "lightingType").bound_to, "");
}

class Spots : public Trials {
protected:
    /// `cone` is what a spot's light is multiplied by, from `along`, the cosine of the angle to its axis.
    static Scene with_cone(std::string_view members, std::string_view cone, std::string_view axis = "-spot.direction") {
        Scene scene = scene_of(fmt::format(
            "#version 330\nin vec3 place, facing; out vec4 c; struct Point {{ vec3 position, color; }};"
            "struct Spot {{ vec3 position, direction, color; {} }}; uniform Point pointLight; uniform Spot spot;"
            "float shade(vec3 at) {{ return 0.8 * max(dot(normalize(facing), normalize(at - place)), 0.0); }}"
            "void main() {{ float along = dot(normalize(spot.position - place), {});"
            "c = vec4(pointLight.color * shade(pointLight.position) + spot.color * shade(spot.position) * ({}), 1); }}",
            members, axis, cone));
        scene.lights = {
            {.type = LightType::spot, .position = {5, 0, 0}, .direction = {-1, 0, 0}, .inner = 6, .outer = 7}};
        return scene;
    }

    void expect_cone(const Scene& scene) {
        const Image picture = draw(scene);
        EXPECT_GT(picture.at(64, 64).r, 150);
        EXPECT_EQ(picture.at(100, 64).r, 0);
        EXPECT_THAT(codes(scene), testing::Not(testing::Contains(testing::HasSubstr("spot"))));
    }
};

TEST_F(Spots, GetTheirAngleInTheUnitThatLightsTheCone) {
    expect_cone(with_cone("float cutOff;", "step(cos(spot.cutOff * 3.14159 / 180.0), along)"));
    expect_cone(with_cone("float cutOff;", "step(2.0 * acos(along), 2.0 * spot.cutOff)"));
}

TEST_F(Spots, GetAnEdgeThatLeavesTheConeLit) {
    expect_cone(with_cone("float angle, penumbra;",
                          "1.0 - smoothstep(spot.angle - spot.penumbra * 0.5 - 0.001, spot.angle, "
                          "acos(along)) * (acos(along) < spot.angle ? 4.0 * spot.penumbra : 1.0)"));
}

TEST_F(Spots, AreSwitchedOnUnderAnyName) {
    expect_cone(with_cone("float cutOff; int flag;", "spot.flag == 1 && along > spot.cutOff ? 1.0 : 0.0"));
}

TEST_F(Spots, ThatLightBeyondTheirConeAreToldOf) {
    EXPECT_THAT(codes(with_cone("float cutOff;", "along > spot.cutOff ? 1.0 : 0.9")),
                testing::Contains(testing::HasSubstr("outside its cone")));
}

class Suns : public Trials {
protected:
    void expect_lit_from_the_side(Scene scene) {
        scene.lights = {{.type = LightType::directional, .direction = {0, 0, 1}, .power = 1}};
        const Image picture = draw(scene);
        EXPECT_GT(picture.at(100, 64).r, 130);
        EXPECT_LT(picture.at(50, 64).r, 10);
    }
};

TEST_F(Suns, AreNoPointBesideTheEyeToAShaderThatIgnoresW) {
    expect_lit_from_the_side(
        scene_of("#version 330\nin vec3 place, facing; out vec4 c; uniform vec4 lightPos;"
                 "void main() { c = vec4(0.8 * max(dot(normalize(facing), normalize(lightPos.xyz - place)), 0.0)); }",
                 "#version 330\nin vec3 position, normal; out vec3 place, facing; uniform mat4 modelView, projection;"
                 "void main() { place = vec3(modelView * vec4(position, 1)); facing = mat3(modelView) * normal;"
                 "gl_Position = projection * vec4(place, 1); }"));
}

TEST_F(Suns, NorToOneThatReadsTheOldState) {
    expect_lit_from_the_side(scene_of(
        "varying vec3 n, v; void main() {"
        "gl_FragColor = vec4(0.8 * max(dot(normalize(n), normalize(gl_LightSource[0].position.xyz - v)), 0.0)); }",
        "varying vec3 n, v; void main() { n = gl_NormalMatrix * gl_Normal; v = vec3(gl_ModelViewMatrix * gl_Vertex);"
        "gl_Position = ftransform(); }"));
}

TEST_F(Suns, AreSwitchedOn) {
    expect_lit_from_the_side(
        scene_of("#version 330\nin vec3 place, facing; out vec4 c; uniform int dir;"
                 "uniform vec3 pointLightPos, pointLightColor, dirLightDirection, dirLightColor; void main() {"
                 "vec3 N = normalize(facing); c = vec4(0.8 * pointLightColor * max(dot(N, normalize(pointLightPos - "
                 "place)), 0.0), 1);"
                 "if (dir == 1) c.rgb += 0.8 * dirLightColor * max(dot(N, -dirLightDirection), 0.0); }"));
}

} // namespace
} // namespace shadelab::test
