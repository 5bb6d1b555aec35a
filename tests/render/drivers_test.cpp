#include "core/gl/errors.hpp"
#include "core/image/compare.hpp"
#include "core/scene/open.hpp"
#include "core/scene/preset.hpp"
#include "tests/render/inspect_test.hpp"

#include <glad/gl.h>

// Valid shaders that a lenient driver, or a careless rewrite, would get wrong. These also run on a second driver.

namespace shadelab::test {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

class Drivers : public RenderTest {
protected:
    static Scene sample(const std::string& name) {
        return with_files({}, std::array{source_path("tests/data/drivers/" + name).string()}, 0);
    }
    glm::ivec3 middle(const Scene& scene) { return draw(scene, 0, {32, 32}).at(16, 16); }
    static Scene with_vertex(const std::string& glsl, Scene scene) {
        scene.shaders.carried["own.vert"] = glsl;
        scene.views[0].vertex = "own.vert";
        return scene;
    }
    static Scene with_geometry(const std::string& layout, const std::string& body) {
        Scene scene = with_fragment("#version 330\nin float lit; out vec4 c; void main() { c = vec4(lit); }");
        scene.shaders.carried["own.geom"] =
            "#version 330\nlayout(" + layout +
            ") in; layout(triangle_strip, max_vertices = 3) out;\n"
            "out float lit; void main() { float x = 0.2;\n" +
            body +
            "\nfor (int i = 0; i < 3; ++i) {"
            " gl_Position = vec4(i == 1 ? 3 : -1, i == 2 ? 3 : -1, 0, 1); lit = x; EmitVertex(); } }";
        scene.views[0].geometry = "own.geom";
        scene.mesh.shape = "cube";
        return scene;
    }
    void TearDown() override {
        EXPECT_THAT(problems, IsEmpty());
        RenderTest::TearDown();
    }
};

TEST_F(Drivers, EachSampleDrawsSomething) {
    for (const char* name : {"named-texture", "reserved-word", "own-noise", "sampler-loop", "binding410", "vulkan"}) {
        const Image picture = draw(sample(name + std::string(".frag")), 0, {32, 32});
        EXPECT_GT(std::ranges::count_if(picture.pixels, [](glm::u8vec4 p) { return p.r + p.g + p.b > 120; }), 100)
            << name;
    }
}

TEST_F(Drivers, VariablesStartAtZeroWhereTheDialectPromisesIt) {
    EXPECT_THAT(draw(sample("zeroed.frag"), 0, {8, 8}).pixels, testing::Each(glm::u8vec4(51, 102, 153, 255)));
    EXPECT_EQ(middle(with_fragment(R"(#version 300 es
        precision highp float;
        struct Pair { float a[2]; mat2 m; };
        Pair pairs[2];
        out vec4 color;
        void add(out float sum) { sum += 0.2; }
        void main() {
            float x = 9.0;
            add(x);
            for (int i; i < 2; ++i) { float fresh; fresh += 0.2; color.g += fresh; }
            color.rb += vec2(x, 0.6 + pairs[1].a[1] + pairs[0].m[1][1]);
        })")),
              glm::ivec3(51, 102, 153));
}

TEST_F(Drivers, WholeNumbersKeepEveryBitThroughASave) {
    Scene scene = sample("whole-numbers.frag");
    EXPECT_EQ(middle(scene), glm::ivec3(255, 255, 0));
    scene.views[0].uniforms = {{"mask", std::vector{4294967294.0}}, {"seed", std::vector{16777217.0}}};
    const Scene reopened = parse_preset(format_preset(scene, ""), "a.json", "", problems);
    EXPECT_EQ(reopened.views[0].uniforms, scene.views[0].uniforms);
    EXPECT_EQ(middle(reopened), glm::ivec3(0, 255, 0));
}

TEST_F(Drivers, ASubroutineUniformChoosesAmongItsFunctions) {
    Scene scene = sample("subroutine.frag");
    EXPECT_EQ(middle(scene), glm::ivec3(255, 0, 0));
    const std::vector<ShaderInput> inputs = prepare(scene).shader->report->inputs;
    EXPECT_THAT(std::ranges::find(inputs, "pick", &ShaderInput::name)->annotation.choices,
                testing::ElementsAre("red", "green"));
    scene.views[0].uniforms["pick"] = std::vector{1.0};
    EXPECT_EQ(middle(scene), glm::ivec3(0, 255, 0));

    scene = with_fragment(R"(#version 400
        subroutine void Step(inout float, float by);
        subroutine(Step) void add(inout float x, float by) { x += by; }
        subroutine(Step) void scale(inout float x, float by) { x *= by; }
        subroutine uniform Step steps[2];
        out vec4 c;
        void main() { float x = 0.3; steps[0](x, 0.5); steps[1](x, 0.5); c = vec4(x); })");
    scene.views[0].uniforms["steps[1]"] = std::vector{1.0};
    EXPECT_EQ(middle(scene), glm::ivec3(102));
}

TEST_F(Drivers, GlslifyModulesKeepTheirOwnNames) {
    EXPECT_EQ(middle(sample("glslify.frag")), glm::ivec3(255));
    const TempDir folder;
    folder.write("node_modules/gain/index.glsl",
                 "const float k = 2.0; float f(float x) { return k * by(x); }\n#pragma glslify: export(f)");
    const std::string shader = folder.write(
        "src/a.frag",
        "const float k = 0.1; float same(float x) { return x; }\n"
        "#pragma glslify: twice = require('gain', by=same)\nvoid main() { gl_FragColor = vec4(twice(k)); }");
    EXPECT_EQ(middle(with_files({}, std::array{shader}, 0)), glm::ivec3(51));
}

TEST_F(Drivers, ACommonFileIsReadBeforeTheImage) {
    const Scene scene = with_files({},
                                   std::array{source_path("tests/data/drivers/common.glsl").string(),
                                              source_path("tests/data/drivers/image.glsl").string()},
                                   0);
    ASSERT_EQ(scene.views.size(), 1U);
    const Image picture = draw(scene);
    EXPECT_EQ(picture.at(0, 9), glm::u8vec4(0, 1, 0, 255));
    EXPECT_EQ(picture.at(127, 9), glm::u8vec4(0, 254, 0, 255));
}

TEST_F(Drivers, AChannelHasItsTexturesSizeAndMayBeACube) {
    Scene scene = with_fragment(R"(void mainImage(out vec4 o, vec2 p) {
        o = vec4(iChannelResolution[1].xy / 255.0, iChannelResolution[1].xy == vec2(textureSize(iChannel1, 0)), 1); })");
    scene.views[0].uniforms["iChannel1"] = source_path("tests/data/obj/maps/corners.png").string();
    const glm::ivec2 size =
        std::get<Image>(assets.image(source_path("tests/data/obj/maps/corners.png"))->content.value_or(Image())).size;
    EXPECT_EQ(middle(scene), glm::ivec3(size, 255));
    EXPECT_GT(middle(sample("channel-size.frag")).r, 0);
    const Image sky = draw(sample("cube-channel.frag"));
    EXPECT_GT(sky.at(64, 0).b, sky.at(64, 127).b + 20);
}

TEST_F(Drivers, TheDiffuseMapShowsBesideACubeArray) {
    Scene scene = sample("cube-array.frag");
    scene.material.diffuse_map = "checker";
    Scene alone = with_fragment("uniform sampler2D diffuseMap; in vec2 v_uv; in vec3 v_normal; out vec4 c;"
                                "void main() { c = texture(diffuseMap, v_uv); }");
    alone.material = scene.material;
    EXPECT_LE(measure_difference(draw(scene), draw(alone)).max, 1.01 / 255);
}

TEST_F(Drivers, EverySamplerTypeGetsATextureOfItsOwn) {
    const std::vector<std::pair<std::string, std::string>> reads{{"1D", "texture(@, 0.5)"},
                                                                 {"2D", "texture(@, vec2(0.5))"},
                                                                 {"3D", "texture(@, vec3(0.5))"},
                                                                 {"Cube", "texture(@, vec3(1))"},
                                                                 {"2DRect", "texture(@, vec2(9))"},
                                                                 {"1DArray", "texture(@, vec2(0.5, 0))"},
                                                                 {"2DArray", "texture(@, vec3(0.5))"},
                                                                 {"CubeArray", "texture(@, vec4(1))"},
                                                                 {"Buffer", "texelFetch(@, 9)"},
                                                                 {"2DMS", "texelFetch(@, ivec2(0), 0)"},
                                                                 {"2DMSArray", "texelFetch(@, ivec3(0), 0)"}};
    const auto expect_all_read = [&](const std::string& prefix, const auto& types) {
        std::string uniforms, test = "true";
        for (auto [type, read] : types) {
            uniforms += fmt::format("uniform {}sampler{} s{};", prefix, type, type);
            test += fmt::format(" && float({}) > 0.0", read.replace(read.find('@'), 1, 's' + type));
        }
        EXPECT_EQ(
            middle(with_fragment("#version 400\nout vec4 c;" + uniforms + "void main() { c = vec4(" + test + "); }")),
            glm::ivec3(255))
            << uniforms;
    };
    for (const char* prefix : {"", "i", "u"})
        expect_all_read(prefix, reads);
    expect_all_read("", decltype(reads){{"1DShadow", "texture(@, vec3(0.5))"},
                                        {"2DShadow", "texture(@, vec3(0.5))"},
                                        {"CubeShadow", "texture(@, vec4(0.5))"},
                                        {"2DRectShadow", "texture(@, vec3(0.5))"},
                                        {"1DArrayShadow", "texture(@, vec3(0.5))"},
                                        {"2DArrayShadow", "texture(@, vec4(0.5))"}});
}

TEST_F(Drivers, ASamplerInAnArrayIsChosenByALoop) {
    Scene scene = with_fragment(R"(precision mediump float;
        struct Layer { sampler2D map; };
        uniform Layer layers[2];
        vec4 read(sampler2D texture) { return texture2D(texture, vec2(0.5)); }
        void main() { for (int i = 0; i < 2; ++i) gl_FragColor[i] = read(layers[i].map).r; })");
    scene.views[0].uniforms = {{"layers[0].map", std::string("white")}, {"layers[1].map", std::string("flat-normal")}};
    EXPECT_EQ(middle(scene), glm::ivec3(255, 128, 0));
}

TEST_F(Drivers, AReservedNameKeepsItsSpellingForTheUser) {
    Scene scene = with_fragment("#version 120\nstruct S { float packed; }; uniform S buffer;\n"
                                "void main() { gl_FragColor = vec4(buffer.packed); }");
    scene.views[0].uniforms["buffer.packed"] = std::vector{0.4};
    EXPECT_EQ(middle(scene), glm::ivec3(102));
}

TEST_F(Drivers, VulkansStagesShareAPushConstantBlockInParts) {
    Scene scene = with_vertex(R"(#version 450
        layout(push_constant) uniform Push { mat4 mvp; } push;
        layout(location = 0) in vec3 position; layout(location = 2) out float first;
        void main() { first = gl_VertexIndex >= 0 ? 0.5 : 0.0; gl_Position = push.mvp * vec4(position, 1); })",
                              with_fragment(R"(#version 450
        layout(push_constant) uniform Push { layout(offset = 64) float k; } push;
        layout(set = 1, binding = 0) uniform texture2D image; layout(set = 1, binding = 1) uniform sampler linear;
        layout(constant_id = 0) const float one = 1.0;
        layout(location = 2) in float second; layout(location = 0) out vec4 c;
        void main() { c = one * second * push.k * texture(sampler2D(image, linear), vec2(0)); })"));
    scene.views[0].uniforms = {{"push.k", std::vector{0.8}}, {"image", std::string("white")}};
    EXPECT_EQ(middle(scene), glm::ivec3(102));
}

TEST_F(Drivers, AttributeZeroComesFromAnArray) {
    static PFNGLDRAWELEMENTSPROC real_draw = nullptr;
    real_draw = std::exchange(glad_glDrawElements, [](GLenum mode, GLsizei count, GLenum type, const void* first) {
        GLint enabled = 0;
        glGetVertexAttribiv(0, GL_VERTEX_ATTRIB_ARRAY_ENABLED, &enabled);
        if (enabled != 0) real_draw(mode, count, type, first);
    });
    for (const char* tint : {"layout(location = 0) in vec3 color;", "vec3 color = vec3(1);"}) {
        Scene scene =
            with_vertex("#version 330\n" + std::string(tint) +
                            "layout(location = 1) in vec3 position; out vec3 t;"
                            "void main() { t = color; gl_Position = vec4(position, 1); }",
                        with_fragment("#version 330\nin vec3 t; out vec4 c; void main() { c = vec4(t, 1); }"));
        scene.material.diffuse = glm::vec3(1);
        EXPECT_EQ(middle(scene), glm::ivec3(255)) << tint;
    }
    glad_glDrawElements = real_draw;
}

TEST_F(Drivers, AGeometryShaderGetsThePrimitivesThatItAsksFor) {
    for (const char* layout : {"points", "lines", "lines_adjacency", "triangles"})
        EXPECT_EQ(middle(with_geometry(layout, "")), glm::ivec3(51)) << layout;
    // On a closed mesh, the corner across an edge is none of the triangle's own.
    EXPECT_EQ(middle(with_geometry(
                  "triangles_adjacency",
                  "for (int i = 0; i < 6; i += 2) if (gl_in[1].gl_Position == gl_in[i].gl_Position) x = 1.0;")),
              glm::ivec3(51));
}

TEST_F(Drivers, AnEndlessLoopInAGeometryShaderIsAnErrorAtItsLine) {
    for (const char* loop : {"while (true) x += 1.0;", "while (gl_PrimitiveIDIn == 7) EmitVertex();"}) {
        const Problem problem = problem_of([&] { middle(with_geometry("triangles", loop)); });
        EXPECT_THAT(to_string(problem), testing::ContainsRegex("own.geom:4:1: .*runs too long.*one primitive"));
    }
    EXPECT_EQ(middle(with_geometry("triangles", "x = 0.0; for (int i = 0; i < 5100; ++i) x += 1.0; x /= 12750.0;")),
              glm::ivec3(102));
}

TEST_F(Drivers, TheGuardLeavesAlphaToTheShader) {
    PreparedView view =
        prepare(with_fragment("#version 330\nout vec4 c; void main() { c = vec4(0); while (c.r < 0.9) c.r += 0.5; }"));
    view.shader = renderer.loader().shaders().rewritten(view.shader, {"as written", "lab_color"});
    EXPECT_EQ(renderer.draw(view, {{32, 32}, 1}, progress).image.at(16, 16), glm::u8vec4(255, 0, 0, 0));
}

TEST_F(Drivers, AFailedDrawIsAnError) {
    const auto real_draw =
        std::exchange(glad_glDrawElements, [](GLenum, GLsizei, GLenum, const void*) { glLineWidth(-1); });
    const Problem problem = problem_of([&] { middle({}); });
    glad_glDrawElements = real_draw;
    EXPECT_THAT(to_string(problem), testing::ContainsRegex("lit.frag: error: .*OpenGL error: GL_INVALID_VALUE"));
    EXPECT_GT(middle({}).r, 100);
}

TEST_F(Drivers, TheReferenceCompilerRefusesWhatOnlyMesaTakes) {
    EXPECT_EQ(middle(with_fragment("#version 330\n#extension GL_AMD_shader_trinary_minmax : enable\n"
                                   "out vec4 c; void main() { c = vec4(max3(0.1, 0.2, 0.0)); }")),
              glm::ivec3(51));
    EXPECT_THAT(StrictDriver::objections(), HasSubstr("max3"));
}

} // namespace
} // namespace shadelab::test
