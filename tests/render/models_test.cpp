#include "core/image/compare.hpp"
#include "tests/render/inspect_test.hpp"

namespace shadelab::test {
namespace {

using testing::HasSubstr;

using ModelsTest = InspectTest;

TEST_F(ModelsTest, OrenNayarIsLambertWhenSmoothAndThrowsLightBackWhenRough) {
    const Scene scene = scene_with(R"("views": [{"model": "lambert"}, {"model": "oren-nayar", "uniforms": {"sigma": 0}},
                                                {"model": "oren-nayar"}])");
    EXPECT_LE(measure_difference(draw(scene, 0), draw(scene, 1)).max, 1.01 / 255);
    // At sigma 0.5, A is 0.7845 and B is 0.3309. Toward the light, B counts sin(60) tan(60) = 1.5 times.
    const float lambert = height_at(lobe(scene, 60, 0).total, 0);
    EXPECT_NEAR(height_at(lobe(scene, 60, 2).total, 60) / lambert, 0.7845, 1e-3);
    EXPECT_NEAR(height_at(lobe(scene, 60, 2).total, -60) / lambert, 0.7845 + 1.5 * 0.3309, 1e-3);
}

TEST_F(ModelsTest, WardStretchesItsHighlightAcrossTheTangent) {
    const Scene scene = scene_with(R"("mesh": {"shape": "plane"}, "views": [{"model": "ward"}],
                                      "lights": [{"position": [0, 0, 1], "power": 1}])");
    EXPECT_GT(probe(scene, {64, 48}).lights.at(0).specular.r, 5 * probe(scene, {79, 64}).lights.at(0).specular.r);
}

TEST_F(ModelsTest, ToonHasAsManyShadesAsBands) {
    const Image image = draw(scene_with(R"("lights": [{"type": "directional", "direction": [-1, 0, -1], "power": 1}],
        "views": [{"model": "toon", "uniforms": {"bands": 4}, "terms": {"specular": false}}])"));
    std::set<int> shades;
    for (const glm::u8vec4& pixel : image.pixels)
        shades.insert(pixel.r);
    EXPECT_EQ(shades.size(), 4 + 2); // With the unlit side and the background.
}

TEST_F(ModelsTest, GoochIsWarmTowardTheLightAndCoolAwayFromIt) {
    const Image image = draw(scene_with(R"("views": [{"model": "gooch"}], "material": {"diffuse": [0.5, 0.5, 0.5]},
        "lights": [{"type": "directional", "direction": [-1, 0, 0], "power": 1}])"));
    EXPECT_GT(image.at(104, 64).r, image.at(104, 64).b + 30);
    EXPECT_GT(image.at(24, 64).b, image.at(24, 64).r + 80);
}

const std::string brdf_file = R"(analytic
# A comment.
::begin parameters
float Ks 0 2 .5   # A name that Surface has too.
color falloff 1 0.5 0.25
bool halve 1
::end parameters

::begin shader
const float PI = 3.14159265;
vec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) {
    return falloff * Ks / PI * (halve ? 0.5 : 1);
}
::end shader
::begin isFunc
not for the lab
::end isFunc
)";

using BrdfTest = InspectTest;

TEST_F(BrdfTest, LightsAMeshInTheUnitsOfLambert) {
    const Scene scene = with_model("own.BRDF", brdf_file, scene_with(R"("views": [{}, {"model": "lambert"}],
                                                                      "material": {"diffuse": [0.25, 0.125, 0.0625]})"));
    EXPECT_THAT(probe(scene, {75, 50}, 0).color, CloseTo(probe(scene, {75, 50}, 1).color, 1e-6));
}

TEST_F(BrdfTest, ParametersBecomeWidgets) {
    std::map<std::string, ShaderInput> inputs;
    const PreparedView view = prepare(with_model("own.brdf", brdf_file));
    for (const ShaderInput& input : view.shader->report->inputs)
        if (input.bound_to.empty()) inputs[input.name] = input;
    EXPECT_EQ(inputs.size(), 3);
    EXPECT_EQ(inputs["Ks"].annotation.range, std::pair(0.0F, 2.0F));
    EXPECT_EQ(inputs["Ks"].initial, std::vector<double>{0.5F});
    EXPECT_TRUE(inputs["falloff_"].annotation.is_color);
    EXPECT_EQ(inputs["halve"].type.name, "bool");
}

TEST_F(BrdfTest, AFaultIsReportedAtItsOwnLine) {
    const auto fault = [&](const std::string& from, const std::string& to) {
        std::string text = brdf_file;
        const Scene scene = with_model("own.brdf", text.replace(text.find(from), from.size(), to));
        return to_string(problem_of([&] { return draw(scene); }));
    };
    EXPECT_THAT(fault("/ PI", "/ TAU"), HasSubstr("own.brdf:12:"));
    EXPECT_THAT(fault("0 2 .5", "0 2"), testing::MatchesRegex("own.brdf:4:.*float NAME MIN MAX DEFAULT.*"));
    EXPECT_THAT(fault("bool halve 1", "bool"), testing::MatchesRegex("own.brdf:6:.*bool NAME 0 or 1.*"));
    EXPECT_THAT(fault("bool halve", "vec2 halve"), testing::MatchesRegex("own.brdf:6:.*not 'vec2'.*"));
    EXPECT_THAT(fault("analytic", "bparam"), testing::MatchesRegex("own.brdf:1:.*only analytic.*"));
    EXPECT_THAT(fault("::end isFunc", ""), testing::MatchesRegex("own.brdf:15:.*is missing.*"));
    EXPECT_THAT(fault("vec3 BRDF", "vec3 brdf"), HasSubstr("must define vec3 BRDF"));
}

} // namespace
} // namespace shadelab::test
