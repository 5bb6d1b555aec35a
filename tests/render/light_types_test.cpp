#include "core/image/compare.hpp"
#include "tests/render/trials_test.hpp"

// One list of lights, in which a number or a switch picks the code for each type.

namespace shadelab::test {
namespace {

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

} // namespace
} // namespace shadelab::test
