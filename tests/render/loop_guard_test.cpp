#include "tests/render/render_test.hpp"

namespace shadelab::test {
namespace {

using testing::HasSubstr;

/// In each shader, `body` starts on line 5 and works on the float x.
Scene looping_fragment(const std::string& body, const std::string& version = "330 core") {
    Scene scene = scene_with(R"("mesh": {"shape": "quad"}, "views": [{"fragment": "loop.frag"}])");
    const bool old = version < "130";
    scene.shaders.carried["loop.frag"] =
        "#version " + version + (old ? "\n#define color gl_FragColor" : "\nout highp vec4 color;") +
        "\nvoid main() {\nfloat x = gl_FragCoord.x;\n" + body + "\ncolor = vec4(fract(x), 0.0, 1.0, 1.0);\n}\n";
    return scene;
}

Scene looping_vertex(const std::string& body) {
    Scene scene = looping_fragment("");
    scene.mesh.shape = "grid";
    scene.views[0].vertex = "loop.vert";
    scene.shaders.carried["loop.vert"] = "#version 330 core\nin vec3 a_position;\nvoid main() {\n"
                                         "float x = a_position.x + 2.0;\n" +
                                         body + "\ngl_Position = vec4(a_position.xy, 0.1 * sin(x), 1.0);\n}\n";
    return scene;
}

class LoopGuard : public RenderTest {
protected:
    void expect_endless(const Scene& scene, const std::string& file, int line, int samples = 1) {
        const Problem problem = problem_of([&] { static_cast<void>(draw(scene, 0, {256, 256}, samples)); });
        EXPECT_THAT(problem.message, HasSubstr("the shader runs too long"));
        EXPECT_EQ(file_name(problem.file), file);
        EXPECT_EQ(problem.line, line);
    }

    void expect_same_unguarded(Scene scene) {
        const Image guarded = draw(scene, 0, {320, 240}, 4);
        scene.loop_limit = 0;
        EXPECT_TRUE(guarded == draw(scene, 0, {320, 240}, 4));
    }
};

class EndlessLoop : public LoopGuard, public testing::WithParamInterface<const char*> {};

INSTANTIATE_TEST_SUITE_P(Forms, EndlessLoop,
                         testing::Values("while (true) x += 1.0;", "for (;;) {}",
                                         "do { x = sin(x);\n} while (x < 2.0);", "do x += 1.0;\nwhile (true);",
                                         "for (int i = 0; i < 4; ++i) { i = 0; x += 1.0; }",
                                         "for (int i = 0; i < 4; --i) { x += 1.0; }",
                                         "while (x > 0.0) { if (x > 0.0) continue; x -= 1.0; }",
                                         "while (bool more = x > 0.0 || x < -1.0) x += 1.0;",
                                         "if (x > 0.0) for (;;) x += 1.0; else x = 1.0;", "FOREVER { x += 1.0; }"));

TEST_P(EndlessLoop, IsAnErrorAtItsLineInEitherStage) {
    for (Scene scene : {looping_fragment(GetParam()), looping_vertex(GetParam())}) {
        const std::string file = scene.views[0].vertex.empty() ? "loop.frag" : "loop.vert";
        std::string& text = scene.shaders.carried[file];
        text.insert(text.find("void main"), "#define FOREVER for (;;)\n");
        expect_endless(scene, file, 6);
    }
}

TEST_F(LoopGuard, CatchesALoopInEveryVersionOfTheLanguage) {
    for (const char* version : {"100", "110", "120", "130", "300 es"}) {
        SCOPED_TRACE(version);
        Scene scene = looping_fragment("while (x > 0.0) x += 1.0;", version);
        std::string& text = scene.shaders.carried["loop.frag"];
        if (std::string_view(version) == "100" || std::string_view(version) == "300 es")
            text.insert(text.find("void main"), "precision mediump float; ");
        expect_endless(scene, "loop.frag", 5);
    }
}

TEST_F(LoopGuard, CatchesALoopThatOnlyOnePixelOrVertexReaches) {
    const Scene scene = looping_fragment("while (ivec2(gl_FragCoord.xy) == ivec2(251, 3)) x += 1.0;");
    expect_endless(scene, "loop.frag", 5);
    expect_endless(scene, "loop.frag", 5, 4);
    expect_endless(looping_vertex("while (gl_VertexID == 700) x += 1.0;"), "loop.vert", 5);
}

TEST_F(LoopGuard, CatchesALoopWhosePixelIsThenDiscarded) {
    expect_endless(looping_fragment("while (x > 0.0) x += 1.0;\ndiscard;"), "loop.frag", 5);
}

TEST_F(LoopGuard, BlamesTheEndlessOneOfSeveralLoops) {
    const std::string honest = "for (int i = 0; i < 300; ++i) ";
    expect_endless(looping_fragment(honest + "{\nwhile (true) x += 1.0;\n}"), "loop.frag", 6);
    expect_endless(looping_fragment("while (true) {\n" + honest + "x += 1.0;\n}"), "loop.frag", 5);
    expect_endless(looping_vertex(honest + "x += 1.0;\nwhile (true) x += 1.0;\n" + honest + "x += 1.0;"), "loop.vert",
                   6);
}

TEST_F(LoopGuard, NamesTheIncludeThatHoldsTheLoop) {
    Scene scene = looping_fragment("x = spin(x);");
    scene.shaders.carried["spin.glsl"] = "float spin(float x) {\n    while (x > 0.0) x += 1.0;\n    return x;\n}\n";
    std::string& text = scene.shaders.carried["loop.frag"];
    text.insert(text.find("void main"), "#include \"spin.glsl\"\n");
    expect_endless(scene, "spin.glsl", 2);
}

TEST_F(LoopGuard, CatchesACounterThatAFunctionResets) {
    Scene scene = looping_fragment("for (int i = 0; i < 4; ++i) { reset(i); x += 1.0; }");
    std::string& text = scene.shaders.carried["loop.frag"];
    text.insert(text.find("void main"), "void reset(inout int n) { n = 0; } ");
    expect_endless(scene, "loop.frag", 5);
}

TEST_F(LoopGuard, TheNextShaderDrawsAfterAnEndlessOne) {
    Scene scene;
    scene.views[0].fragment = source_path("tests/data/glsl/endless-loop.frag");
    expect_endless(scene, "endless-loop.frag", 5, 4);
    EXPECT_EQ(draw(looping_fragment("x = 0.2;")).at(9, 9), glm::u8vec4(51, 0, 255, 255));
}

TEST_F(LoopGuard, AnHonestRayMarcherKeepsItsPixels) {
    const Scene scene = looping_fragment(R"(
        vec3 ray = normalize(vec3(gl_FragCoord.xy / 240.0 - 0.6, 1.0));
        x = 0.0;
        for (int i = 0; i < 3000; ++i) {
            float distance = length(fract(ray * x) - 0.5) - 0.3;
            if (distance < 0.01 || x > 8.0) break;
            x += 0.004;
        })");
    EXPECT_GT(renderer.rasterizer().run(passes_of(prepare(scene), {{320, 240}, 4}), progress).tiles, 1U);
    expect_same_unguarded(scene);
}

TEST_F(LoopGuard, LeavesWhatEachFormOfLoopMeans) {
    expect_same_unguarded(looping_fragment(R"(
        x /= 320.0;
        int n = 0;
        do do x += 0.01; while (++n < 3); while (n < 5);
        if (x > 0.5) for (; n < 9; ++n) x *= 0.9; else x += 0.2;
        while (bool more = n++ < 12) { if (n == 11) continue; x += 0.03; }
        for (int i = 0, j = 5; n = 1, i < j; ++i, --j) switch (i) { case 1: while (n++ < 3) x += 0.02; break; }
        for (;;) if ((x += 0.11) > 1.0) break;)"));
}

TEST_F(LoopGuard, TheLimitCanBeRaisedOrTurnedOff) {
    Scene scene = looping_fragment("x = 0.0;\nwhile (x < 55000.0 + gl_FragCoord.x) x += 1.0;\nx /= 275000.0;");
    expect_endless(scene, "loop.frag", 6);
    for (const int limit : {60'000, 0}) {
        scene.loop_limit = limit;
        EXPECT_EQ(draw(scene, 0, {4, 4}).at(0, 0).r, 51) << limit;
    }
}

TEST_F(LoopGuard, ACancelledDrawStops) {
    const PreparedView view = prepare(looping_fragment("for (int i = 0; i < 9000; ++i) x = sin(x);"));
    progress.cancel();
    EXPECT_THROW(static_cast<void>(renderer.draw(view, {}, progress)), Cancelled);
}

} // namespace
} // namespace shadelab::test
