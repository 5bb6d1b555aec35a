#include "core/image/compare.hpp"
#include "core/scene/open.hpp"
#include "tests/render/render_test.hpp"

#include <glm/common.hpp>

// Shaders in the styles that tutorials have. Each in tests/data/styles lights a mesh by the contract's equation under
// its own names and conventions, so it must give the built-in picture with no setting.

namespace shadelab::test {
namespace {

using testing::HasSubstr;

class Dialects : public RenderTest {
protected:
    /// Ambient, diffuse and Blinn-Phong light, from a camera that keeps world and view space well apart.
    static Scene stage() {
        return scene_with(R"("camera": {"position": [2.5, 1.5, 2.5]}, "mesh": {"rotation": [20, 50, 0]},
                             "lights": [{"position": [4, 4, 1], "color": [1, 0.8, 0.6], "power": 20}])");
    }
    static Scene with_shaders(Scene scene, const std::string& vertex, const std::string& fragment) {
        for (const auto& [name, text] : {std::pair{"a.vert", vertex}, {"a.frag", fragment}})
            if (!text.empty()) scene.shaders.carried[name] = text;
        scene.views[0].vertex = vertex.empty() ? "" : "a.vert";
        scene.views[0].fragment = fragment.empty() ? "" : "a.frag";
        return scene;
    }
    static Scene with_pair(const Scene& scene, const std::string& name) {
        const std::string base = source_path("tests/data/" + name);
        return with_files(scene, std::array{base + ".vert", base + ".frag"}, 0);
    }
    ShaderInput input(const Scene& scene, std::string_view name) {
        const std::vector<ShaderInput> inputs = prepare(scene).shader->report->inputs;
        const auto found = std::ranges::find(inputs, name, &ShaderInput::name);
        if (found == inputs.end()) throw std::runtime_error("no input is named " + std::string(name));
        return *found;
    }
    glm::ivec3 middle(const Scene& scene) { return draw(scene).at(64, 64); }
    std::string warning_of(const Scene& scene) {
        problems.clear();
        static_cast<void>(draw(scene));
        return problems.empty() ? "" : to_string(problems.back());
    }
};

struct Style {
    std::string name, dialect;
    Falloff falloff = Falloff::none; ///< What the shader itself does.
    LightType light = LightType::point;
};

void PrintTo(const Style& style, std::ostream* out) { // NOLINT(readability-identifier-naming): GoogleTest's name.
    *out << style.name;
}

class Styles : public Dialects, public testing::WithParamInterface<Style> {};

TEST_P(Styles, GiveTheBuiltInPictureWhereverTheLightIs) {
    Scene scene = stage();
    Light& light = scene.lights[0];
    light.type = GetParam().light;
    light.falloff = GetParam().falloff;
    if (light.falloff == Falloff::none) light.power = 0.8F;
    light.inner = light.outer = 6;
    EXPECT_EQ(prepare(with_pair(scene, "styles/" + GetParam().name)).shader->report->glsl.dialect, GetParam().dialect);
    for (const glm::vec3 position : {glm::vec3(4, 4, 1), {-1, 1, 5}}) {
        light.position = position;
        light.direction = -position;
        scene.material.shininess = 8 + 4 * position.z;
        const Image theirs = draw(with_pair(scene, "styles/" + GetParam().name));
        // A hard-edged spot may light or miss the pixels on its edge.
        EXPECT_LT(measure_difference(theirs, draw(scene)).rmse, light.type == LightType::spot ? 0.02 : 0.002);
    }
}

TEST_P(Styles, AreNeitherBurntNorDarkUnderTheDefaultPointLight) {
    const glm::ivec3 theirs = middle(with_pair({}, "styles/" + GetParam().name));
    EXPECT_NEAR(theirs.r, middle({}).r, 30);
}

INSTANTIATE_TEST_SUITE_P(All, Styles,
                         testing::Values(Style{"structs", "core", Falloff::inverse_square},
                                         Style{"eye-space-blocks", "core", Falloff::inverse_square},
                                         Style{"model-space-sun", "core", Falloff::none, LightType::directional},
                                         Style{"spot-in-degrees", "core", Falloff::none, LightType::spot},
                                         Style{"french", "webgl2"}, Style{"spanish", "webgl1"},
                                         Style{"german", "core", Falloff::none, LightType::directional},
                                         Style{"three", "three.js"},
                                         Style{"fixed-state", "legacy", Falloff::inverse_square}),
                         [](const auto& test) {
                             std::string name = test.param.name;
                             std::ranges::replace(name, '-', '_');
                             return name;
                         });

TEST_F(Dialects, TheDriversOwnLightingEqualsGouraudWithBlinn) {
    Scene scene = stage();
    scene.lights[0].power = 10; // The driver clamps at the vertices.
    scene.lights.push_back({.type = LightType::directional, .direction = {1, 0, -1}, .power = 0.3F});
    scene.mesh.scale = {1, 0.6F, 1.2F};
    scene.views = {{.interpolation = Interpolation::gouraud}, {.model = "fixed-function"}};
    EXPECT_LE(measure_difference(draw(scene, 0), draw(scene, 1)).max, 2.01 / 255);
}

TEST_F(Dialects, ALegacyShaderIsLitByTheSceneAndItsUniformIsTheUsers) {
    Scene scene = with_pair(stage(), "glsl/legacy");
    EXPECT_EQ(input(scene, "swell").bound_to, "");
    const Image before = draw(scene);
    EXPECT_GT(before.at(85, 45).r, before.at(40, 85).r + 60);
    scene.views[0].uniforms["swell"] = std::vector<double>{0.3F};
    EXPECT_NE(draw(scene).at(64, 14), before.at(64, 14));
}

TEST_F(Dialects, NamesThatSayNothingAreKnownByTheirUse) {
    const Scene scene = with_pair({}, "glsl/webgl");
    EXPECT_EQ(input(scene, "a_point").bound_to, "position");
    const Image picture = draw(scene);
    EXPECT_GT(picture.at(100, 64).r, 200);
    EXPECT_GT(picture.at(64, 28).g, 200);
    EXPECT_GT(picture.at(64, 64).b, 250);
}

TEST_F(Dialects, ScreenShadersFillTheViewAndReadTheClock) {
    Scene scene;
    scene.animation.time = 0.2F;
    for (const char* shader :
         {"void mainImage(out vec4 c, in vec2 p) { c = vec4(p / iResolution.xy, iTime, 1); }",
          "#ifdef GL_ES\nprecision mediump float;\n#endif\nuniform vec2 u_resolution; uniform float u_time;\n"
          "void main() { gl_FragColor = vec4(gl_FragCoord.xy / u_resolution, u_time, 1.0); }"}) {
        const Image picture = draw(with_shaders(scene, "", shader));
        EXPECT_EQ(glm::ivec3(picture.at(0, 127)), glm::ivec3(1, 1, 51));
        EXPECT_EQ(glm::ivec3(picture.at(127, 0)), glm::ivec3(254, 254, 51));
    }
}

TEST_F(Dialects, AFragmentShaderAloneGetsTheVaryingsThatItNames) {
    const Scene alone = with_files(stage(), std::array{source_path("tests/data/styles/structs.frag").string()}, 0);
    EXPECT_LT(measure_difference(draw(alone), draw(stage())).rmse, 0.002);
}

TEST_F(Dialects, AGeometryShaderRunsBetweenTheOthers) {
    Scene scene =
        with_shaders({}, "#version 330\nin vec3 p; uniform mat4 m; void main() { gl_Position = m * vec4(p, 1); }",
                     "#version 330\nin float lit; out vec4 c; void main() { c = vec4(lit); }");
    scene.views[0].geometry = "a.geom";
    scene.shaders.carried["a.geom"] = R"(#version 330
        layout(triangles) in; layout(triangle_strip, max_vertices = 3) out; out float lit;
        void main() { for (int i = 0; i < 3; ++i) { gl_Position = gl_in[i].gl_Position; lit = 0.4; EmitVertex(); } })";
    EXPECT_EQ(middle(scene), glm::ivec3(102));
}

TEST_F(Dialects, AValueReplacesTheGuessAndABindingReplacesBoth) {
    Scene scene =
        with_shaders({}, "", "uniform vec3 objectColor; void main() { gl_FragColor = vec4(objectColor, 1); }");
    EXPECT_EQ(middle(scene).r, 204);
    scene.views[0].uniforms["objectColor"] = std::vector<double>{0.0F, 0.0F, 1.0F};
    EXPECT_EQ(middle(scene), glm::ivec3(0, 0, 255));
    scene.lights[0].color = {0, 1, 0};
    scene.views[0].bindings["objectColor"] = "light[0].color";
    EXPECT_EQ(middle(scene), glm::ivec3(0, 255, 0));
    scene.views[0].bindings["objectColor"] = "light[0].colour";
    EXPECT_THAT(warning_of(scene), HasSubstr("light[0].colour"));
}

TEST_F(Dialects, OtherUniformsStartFromTheirInitialiserTheirCommentOrAVisibleValue) {
    const Scene scene = with_shaders({}, "", R"(#version 330
        struct Fog { float minDist, maxDist; };
        uniform Fog fog;
        uniform float wobble = 0.25;
        uniform float warp; // [0, 8] = 3 How far it bends
        uniform float mystery;
        uniform sampler2D first, another;
        out vec4 c;
        void main() { c = texture(first, vec2(wobble, warp)) * texture(another, vec2(fog.minDist, fog.maxDist)) * mystery; })");
    EXPECT_EQ(input(scene, "wobble").initial, std::vector<double>{0.25F});
    EXPECT_EQ(input(scene, "warp").initial, std::vector<double>{3.0F});
    EXPECT_EQ(input(scene, "warp").annotation.range, std::pair(0.0F, 8.0F));
    EXPECT_EQ(input(scene, "warp").annotation.help, "How far it bends");
    EXPECT_GT(input(scene, "fog.maxDist").initial.at(0), 5);
    EXPECT_GT(middle(scene).r + middle(scene).g, 20);
}

TEST_F(Dialects, WhatMeetsAnAngleIsAnAngleAndWhatIsSubtractedFromIsAPoint) {
    const Scene scene = with_shaders({}, "", R"(#version 330
        in vec3 normal; out vec4 c;
        uniform vec3 lightPos, spotDirection; uniform float shininess, spotCutoff;
        void main() {
            vec3 L = normalize(lightPos - vec3(gl_FragCoord));
            float angle = acos(dot(normal, L));
            c = vec4(acos(dot(-L, spotDirection)) < spotCutoff ? exp(-angle / shininess) : 0.0);
        })");
    EXPECT_THAT(input(scene, "lightPos").bound_to, HasSubstr("position"));
    EXPECT_THAT(input(scene, "spotCutoff").bound_to, HasSubstr("outer_radians"));
    EXPECT_EQ(input(scene, "shininess").bound_to, "");
    EXPECT_LT(input(scene, "shininess").initial.at(0), 1);
}

TEST_F(Dialects, AnEmptyPictureSaysWhy) {
    const std::string white = "void main() { gl_FragColor = vec4(1); }";
    Scene scene = with_shaders({}, "attribute vec4 p; uniform mat4 m;\nvoid main() { gl_Position = m * p; }", white);
    EXPECT_EQ(warning_of(scene), "");
    scene.views[0].bindings["m"] = "";
    scene.views[0].uniforms["m"] = std::vector<double>(16, 0.0F);
    EXPECT_THAT(warning_of(scene), testing::ContainsRegex("a.vert:1:.*\"m\" is all zeros"));
    scene.views[0].bindings["p"] = "";
    EXPECT_THAT(warning_of(scene), HasSubstr("no attribute is bound to \"position\""));
    EXPECT_THAT(warning_of(with_shaders({}, "",
                                        "uniform vec3 v = vec3(0);\n"
                                        "void main() { gl_FragColor = vec4(normalize(v), 1); }")),
                HasSubstr("NaN"));
}

} // namespace
} // namespace shadelab::test
