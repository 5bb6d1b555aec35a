#include "app/workspace/adopt.hpp"
#include "app/workspace/view_edits.hpp"
#include "core/image/compare.hpp"
#include "core/render/toggled_shader.hpp"
#include "core/rewrite/changes.hpp"
#include "tests/render/inspect_test.hpp"

namespace shadelab::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

constexpr double one_level = 1.01 / 255;

/// A coarse, turned and stretched mesh under two lights, so that a wrong space or a wrong blend shows.
Scene built_in(std::string_view material = "") {
    return scene_with(fmt::format(R"("mesh": {{"detail": 10, "rotation": [20, 30, 0], "scale": [1.2, 0.9, 1]}},
        "camera": {{"position": [1.5, 1, 3.5]}}, "material": {{"shininess": 12 {}}},
        "lights": [{{}}, {{"position": [-3, 1, 2], "color": [0.9, 0.5, 0.2], "power": 8}}])",
                                  material));
}

/// With tests/data/toggles/NAME.vert and .frag.
Scene with_shaders(Scene scene, const std::string& vertex, const std::string& fragment) {
    scene.views[0].vertex = source_path("tests/data/toggles/" + vertex + ".vert");
    scene.views[0].fragment = source_path("tests/data/toggles/" + fragment + ".frag");
    return scene;
}

/// A fragment shader whose main() starts on line 7, with N, L and V at hand.
Scene with_body(const std::string& body, const std::string& functions = "") {
    const std::string head = "#version 330 core\nin vec3 worldPos; in vec3 worldNormal; in vec2 uv; out vec4 color;\n"
                             "uniform vec3 lightPos, cameraPos; uniform sampler2D diffuseMap, normalMap;\n";
    return with_fragment(head + functions +
                             "\nvoid main() {\nvec3 N = normalize(worldNormal), L = normalize(lightPos - "
                             "worldPos), V = normalize(cameraPos - worldPos);\n" +
                             body + "\n}\n",
                         with_shaders(built_in(R"(, "diffuse_map": "checker")"), "world", ""));
}

Scene toggled(Scene scene, std::optional<bool> per_vertex, std::optional<Highlight> specular = {}) {
    scene.views[0].rewrite = {per_vertex, specular};
    return scene;
}

class Rewrites : public InspectTest {
protected:
    Difference between(const Scene& a, const Scene& b) { return measure_difference(draw(a), draw(b)); }

    void expect_all_four_like(Scene reference, Scene own) {
        cross_both_toggles(reference, 0);
        cross_both_toggles(own, 0);
        for (std::size_t view = 0; view < 4; ++view) {
            EXPECT_LE(measure_difference(draw(own, view), draw(reference, view)).max, one_level) << "view " << view;
            EXPECT_GT(measure_difference(draw(own, view), draw(own, (view + 1) % 4)).max, 10 * one_level);
        }
        EXPECT_THAT(problems, IsEmpty());
    }

    std::string changes(const Scene& scene) {
        const std::shared_ptr<const ShaderReport> report = prepare(scene).shader->report;
        return to_string(changes_between(report->as_written().glsl, report->glsl));
    }
};

TEST_F(Rewrites, ATextbookPhongShaderMatchesTheBuiltInOneInAllFourWays) {
    expect_all_four_like(built_in(), with_shaders(built_in(), "world", "phong"));
}

TEST_F(Rewrites, VectorsMayBeWorkedOutInTheInitialisersOfGlobals) {
    const auto body = [](std::string_view normal) {
        return fmt::format("color = vec4(0.6 * max(dot({0}, L), 0.0) + pow(max(dot(reflect(-L, {0}), V), 0.0), 9.0));",
                           normal);
    };
    expect_all_four_like(with_body(body("N")),
                         with_body(body("unit"), "vec3 raw = worldNormal; vec3 unit = normalize(raw);"));
}

TEST_F(Rewrites, SoDoesAGouraudShaderWithBlinnsHighlight) {
    expect_all_four_like(built_in(), with_shaders(built_in(), "gouraud", "gouraud"));
}

TEST_F(Rewrites, SoDoesOneThatReadsItsTexturesInsideALoopOverLights) {
    const Scene scene = built_in(R"(, "diffuse_map": "checker", "specular_map": "checker")");
    expect_all_four_like(scene, with_shaders(scene, "world", "textured"));
}

TEST_F(Rewrites, EverySpellingOfAHighlightBecomesTheOther) {
    const auto shader = [](const std::string& cosine) {
        return with_body("float d = max(dot(N, L), 0.0);\ncolor = vec4(vec3(0.3 * d + 0.6 * pow(max(" + cosine +
                             ", 0.0), 9.0)), 1.0);",
                         "float both(vec3 a, vec3 b) { return dot(a, b); } struct Rays { vec3 p, q; };"
                         "vec3 bounce(Rays r) { return reflect(r.p, r.q); }");
    };
    const Scene phong = shader("dot(reflect(-L, N), V)");
    const Scene blinn = shader("dot(N, normalize(L + V))");
    ASSERT_GT(between(phong, blinn).max, 0.1);
    for (const char* cosine :
         {"dot(V, reflect(-L, N))", "dot(-reflect(L, N), V)", "dot(reflect(L, N), -V)", "dot(reflect(-V, N), L)",
          "dot(2.0 * dot(N, L) * N - L, V)", "dot(normalize(-L + N * dot(L, N) * 2.0), V)", "both(reflect(-L, N), V)",
          "dot(bounce(Rays(-L, N)), V)"})
        EXPECT_LE(between(toggled(shader(cosine), {}, Highlight::blinn), blinn).max, one_level) << cosine;
    for (const char* cosine :
         {"dot(normalize(V + L), N)", "dot(N, (L + V) / length(L + V))", "dot(N, normalize(0.5 * (L + V)))",
          "both(N, normalize(L - -V))", "dot(N, length(L + V) > 0.0 ? normalize(L + V) : vec3(0.0))"})
        EXPECT_LE(between(toggled(shader(cosine), {}, Highlight::phong), phong).max, one_level) << cosine;
    EXPECT_THAT(problems, IsEmpty());
}

TEST_F(Rewrites, AHighlightKeepsTheBrightnessThatAShortNormalGivesIt) {
    const auto shader = [](const std::string& cosine) {
        return with_body("vec3 n = 0.8 * N; color = vec4(vec3(0.1 * max(dot(n, L), 0.0) + pow(max(" + cosine +
                         ", 0.0), 4.0)), 1.0);");
    };
    EXPECT_LE(between(toggled(shader("dot(n, normalize(L + V))"), {}, Highlight::phong),
                      shader("0.8 * dot(reflect(-L, N), V)"))
                  .max,
              one_level);
    EXPECT_LE(between(toggled(shader("dot(reflect(-L, N), 0.8 * V)"), {}, Highlight::blinn),
                      shader("dot(n, normalize(L + V))"))
                  .max,
              one_level);
}

TEST_F(Rewrites, ALabelNamesNoRewriteThatFailed) {
    const auto label = [&](const Scene& scene) {
        return label_as_drawn(scene.views[0], *prepare(scene).shader->report);
    };
    const Scene flat = with_body("color = vec4(dot(L, normalize(cross(dFdx(worldPos), dFdy(worldPos)))));");
    EXPECT_EQ(label(toggled(flat, true, Highlight::blinn)), "own.frag, shading not rewritten, specular not rewritten");
    EXPECT_EQ(label(toggled(flat, false, Highlight::blinn)), "own.frag, Phong shading, specular not rewritten");
    EXPECT_EQ(label(toggled(with_shaders(built_in(), "world", "phong"), true, Highlight::phong)),
              "phong.frag, Gouraud shading, Phong specular");
}

TEST_F(Rewrites, PerVertexConvergesOnPerFragmentThroughAnyControlFlow) {
    for (const char* body :
         {"float d = dot(N, L); if (d > 0.0) color = vec4(d, d * d, 0.1, 1); else color = vec4(0, 0, 0.1, 1);",
          "color = vec4(0); for (int i = 0; i < 4; ++i) { if (i == 2) continue; color += 0.3 * max(dot(N, L), 0.0); }",
          "vec4 t = texture(diffuseMap, uv); if (t.r < 0.5) discard; color = t * pow(max(dot(N, L), 0.0), 3.0);",
          ("vec3 c = vec3(0.05); add(c, N, L); add(c, N, V); c *= texture(diffuseMap, uv).rgb;"
           "color = vec4(pow(c, vec3(0.45)), 1);"),
          "if (uv.x > 0.5 && uv.y > 0.5) discard; color = vec4(abs(dot(gl_FrontFacing ? N : -N, L) * 0.5 + 0.5));",
          "color = vec4(step(0.5, fract(uv.x * 9.0)) * vec3(pow(max(dot(N, L), 0.0), 3.0)), 1);"}) {
        Scene scene = with_body(body, "void add(inout vec3 c, vec3 n, vec3 l) { if (dot(n, l) < 0.0) return;"
                                      "c += 0.4 * dot(n, l) * dot(n, l); }");
        const double coarse = between(scene, toggled(scene, true)).rmse;
        scene.mesh.detail = 128;
        EXPECT_GT(coarse, 0.002) << body;
        EXPECT_LT(between(scene, toggled(scene, true)).rmse, coarse / 5) << body;
        EXPECT_THAT(changes(toggled(scene, true)), Not(testing::ContainsRegex("texture.*[\n]=== "))) << body;
    }
    EXPECT_THAT(problems, IsEmpty());
}

TEST_F(Rewrites, AShadowInEachOfSeveralLightsIsReadAtTheVertices) {
    Scene scene = with_body("color = vec4(lamp(N, L, uv) + lamp(N, L.yxz, uv), 1);",
                            "uniform sampler2D shadowMap, paint; vec3 lamp(vec3 n, vec3 l, vec2 at) {"
                            "float open = texture(shadowMap, l.xy).r; vec3 tone = texture(paint, at).rgb;"
                            "return 0.5 * open * tone * pow(max(dot(n, l), 0.0), 3.0); }");
    EXPECT_THAT(prepare(toggled(scene, true)).problems,
                ElementsAre(Field(&Problem::message, HasSubstr("detail is lost"))));
    const double coarse = between(scene, toggled(scene, true)).rmse;
    scene.mesh.detail = 128;
    EXPECT_GT(coarse, 0.002);
    EXPECT_LT(between(scene, toggled(scene, true)).rmse, coarse / 5);
}

TEST_F(Rewrites, WhatCannotBeDoneIsAWarningAtTheUsersLine) {
    const auto says = [](int line, const char* words) {
        return ElementsAre(AllOf(Field(&Problem::severity, Severity::warning), Field(&Problem::file, "own.frag"),
                                 Field(&Problem::line, line), Field(&Problem::message, HasSubstr(words))));
    };
    const Scene flat = with_body("color = vec4(dot(L, normalize(cross(dFdx(worldPos), dFdy(worldPos)))));");
    EXPECT_THAT(prepare(toggled(flat, true)).problems, says(7, "which only a fragment has"));
    EXPECT_EQ(between(flat, toggled(flat, true)).max, 0);
    EXPECT_THAT(prepare(toggled(flat, {}, Highlight::blinn)).problems, says(0, "no highlight"));
    EXPECT_THAT(prepare(toggled(with_body("color = vec4(uv, 0, 1);"), true)).problems, says(0, "no lighting"));
    const Scene bumpy = with_body("color = vec4(dot(L, normalize(N + texture(normalMap, uv).xyz)));");
    EXPECT_THAT(prepare(toggled(bumpy, true)).problems, says(7, "its detail is lost"));
    EXPECT_THAT(prepare(toggled(Scene(), true)).problems,
                ElementsAre(Field(&Problem::message, HasSubstr("\"interpolation\""))));
}

TEST_F(Rewrites, AFaultInMovedCodeNamesTheUsersLine) {
    const Scene endless = with_body("float d = dot(N, L);\nwhile (d < 2.0) d = min(d, 1.0);\ncolor = vec4(d);");
    try {
        static_cast<void>(draw(toggled(endless, true)));
        FAIL() << "the loop was not caught";
    } catch (const InputError& error) {
        EXPECT_EQ(error.problem().file, "own.frag");
        EXPECT_EQ(error.problem().line, 8);
    }
}

TEST_F(Rewrites, FlippingBackCompilesNothingAndInputsKeepTheirSources) {
    const Scene scene = with_shaders(built_in(), "world", "phong");
    const PreparedView written = prepare(scene);
    EXPECT_THAT(prepare(toggled(scene, true, Highlight::blinn)).shader->report->inputs,
                testing::UnorderedElementsAreArray(written.shader->report->inputs));
    const int compiled = renderer.loader().shaders().compile_count();
    for (const Scene& again : {scene, toggled(scene, true, Highlight::blinn), toggled(scene, false, Highlight::phong)})
        EXPECT_TRUE(prepare(again).can_draw());
    EXPECT_EQ(renderer.loader().shaders().compile_count(), compiled);
}

TEST_F(Rewrites, TheProbeReadsTheRewrittenShader) {
    Scene reference = built_in();
    reference.views[0].interpolation = Interpolation::gouraud;
    const Probe expected = probe(reference, {70, 55});
    const Probe found = probe(toggled(with_shaders(built_in(), "world", "phong"), true, Highlight::blinn), {70, 55});
    EXPECT_THAT(found.color, CloseTo(expected.color, 1e-3F));
    EXPECT_THAT(found.normal, CloseTo(expected.normal, 1e-3F));
}

TEST_F(Rewrites, TheDiffShowsOnlyWhatChanged) {
    const std::string diff = changes(toggled(with_shaders(built_in(), "world", "phong"), {}, Highlight::blinn));
    EXPECT_THAT(diff, HasSubstr("-         vec3 R = reflect(-L, N); // The mirror direction.\n"));
    EXPECT_THAT(
        diff, HasSubstr("+         float highlight = pow(max(dot(N, normalize(L + V)), 0.0), material.shininess);\n"));
    EXPECT_THAT(diff, Not(HasSubstr("world.vert")));
}

TEST_F(Rewrites, AnAdoptedShaderDrawsTheSameAndCanBeRewrittenBack) {
    for (const auto& [vertex, fragment, per_vertex, highlight] :
         {std::tuple("world", "textured", true, Highlight::phong), {"gouraud", "gouraud", false, Highlight::phong}}) {
        const Scene written = with_shaders(built_in(R"(, "diffuse_map": "checker")"), vertex, fragment);
        const Scene rewritten = toggled(written, per_vertex, highlight);
        Scene adopted = rewritten;
        adopt_rewrite(adopted.shaders, adopted.views[0], *prepare(rewritten).shader->report);
        EXPECT_EQ(adopted.views[0].rewrite, RewriteChoice());
        EXPECT_EQ(between(adopted, rewritten).max, 0) << fragment;
        EXPECT_LE(between(toggled(adopted, !per_vertex, Highlight::blinn), written).max, one_level) << fragment;
    }
    EXPECT_THAT(problems, IsEmpty());
}

} // namespace
} // namespace shadelab::test
