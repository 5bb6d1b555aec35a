#include "tests/render/inspect_test.hpp"

namespace shadelab::test {
namespace {

using glm::vec3;
using testing::ElementsAre;
using testing::HasSubstr;

using InspectDialectsTest = InspectTest;

constexpr glm::ivec2 probed{75, 50};

TEST_F(InspectDialectsTest, ProbesLegacyAndWebGlShaders) {
    const Probe expected = probe({}, probed);
    for (const std::string name : {"legacy", "webgl"}) {
        Scene scene;
        scene.views[0].vertex = source_path("tests/data/glsl/" + name + ".vert");
        scene.views[0].fragment = source_path("tests/data/glsl/" + name + ".frag");
        scene.views[0].uniforms["swell"] = std::vector<double>{0.0F};
        const Probe found = probe(scene, probed);
        EXPECT_EQ(found.terms, ProbedTerms::builtin) << name;
        EXPECT_THAT(found.position, CloseTo(expected.position, 1e-4));
        EXPECT_THAT(found.normal, CloseTo(expected.normal, 1e-4));
        EXPECT_THAT(found.color, CloseTo(vec3(draw(scene).at(probed.x, probed.y)) / 255.0F, 0.6 / 255));
        EXPECT_THAT(read(scene, {"gl_FragColor"}, probed),
                    ElementsAre(found.color.r, found.color.g, found.color.b, testing::_));
        EXPECT_THAT(problem_of([&] { return lobe(scene, 0); }).message, HasSubstr("no model to plot"));
    }
}

TEST_F(InspectDialectsTest, ReadsAVariableOfAShadertoyShader) {
    const Scene scene = with_fragment(R"(void mainImage(out vec4 color, in vec2 place) {
        vec2 uv = place / iResolution.xy;
        color = vec4(4.0 * uv.x, 0.0, 0.0, 1.0);
    })");
    EXPECT_THAT(read(scene, {"uv"}, {0, 0}), ElementsAre(0.5F / 128, 127.5F / 128));
    EXPECT_EQ(probe(scene, {127, 0}).color, vec3(127.5F / 32, 0, 0));
    EXPECT_EQ(marks(scene).count(Mark::over_one), 96 * 128);
}

TEST_F(InspectDialectsTest, ReadsMembersOfUniformBlocks) {
    const Scene scene = with_fragment(R"(#version 330 core
        uniform Tuning { float gain; };
        uniform More { float bias; } more;
        out vec4 color;
        void main() { color = vec4(gain + more.bias); })",
                                      scene_with(R"("views": [{"uniforms": {"gain": 3, "more.bias": 4}}])"));
    EXPECT_THAT(read(scene, {"gain"}, probed), ElementsAre(3));
    EXPECT_THAT(read(scene, {"more.bias"}, probed), ElementsAre(4));
}

TEST_F(InspectDialectsTest, FixedFunctionCanBeProbedButHasNoVariablesOrPlots) {
    const Scene scene = scene_with(R"("views": [{"model": "fixed-function"}], "lights": [{"power": 10}])");
    const Probe found = probe(scene, probed);
    EXPECT_EQ(found.terms, ProbedTerms::builtin);
    EXPECT_THAT(found.color, CloseTo(found.ambient + found.lights.at(0).diffuse + found.lights[0].specular, 2.0 / 255));
    EXPECT_FALSE(probe(scene, {0, 0}).hit);
    EXPECT_THAT(marks(scene).counts, testing::Each(0));
    EXPECT_THAT(pickable_variables(prepare(scene).shader->report->glsl), testing::IsEmpty());
    EXPECT_THAT(problem_of([&] { return read(scene, {"N"}, probed); }).message, HasSubstr("has no GLSL"));
    EXPECT_THAT(problem_of([&] { return energy(scene); }).message, HasSubstr("has no GLSL"));
}

} // namespace
} // namespace shadelab::test
