#include "core/draw/surroundings.hpp"
#include "core/image/codec.hpp"
#include "core/image/compare.hpp"
#include "core/scene/models.hpp"
#include "core/scene/open.hpp"
#include "core/scene/panorama.hpp"
#include "tests/render/inspect_test.hpp"

#include <numbers>

namespace shadelab::test {
namespace {

using glm::dvec3;
using glm::vec3;
using testing::AllOf;
using testing::Ge;
using testing::HasSubstr;
using testing::Le;

constexpr double pi = std::numbers::pi;

/// Appendix B of the glTF specification, times N.L.
dvec3 gltf_brdf(dvec3 n, dvec3 l, dvec3 v, dvec3 base, double metallic, double roughness) {
    const double nl = glm::dot(n, l);
    const double nv = glm::dot(n, v);
    if (nl <= 0) return dvec3(0);
    const dvec3 h = glm::normalize(l + v);
    const double a2 = std::pow(roughness, 4);
    const double distribution = a2 / (pi * std::pow(std::pow(glm::dot(n, h), 2) * (a2 - 1) + 1, 2));
    const double visibility = 1 / (nl + std::sqrt(a2 + (1 - a2) * nl * nl)) / (nv + std::sqrt(a2 + (1 - a2) * nv * nv));
    const dvec3 f0 = glm::mix(dvec3(0.04), base, metallic);
    const dvec3 fresnel = f0 + (1.0 - f0) * std::pow(1 - glm::dot(v, h), 5);
    return ((1.0 - fresnel) * base * (1 - metallic) / pi + fresnel * distribution * visibility) * nl;
}

class EnvironmentTest : public InspectTest {
protected:
    EnvironmentTest() { options.size = {48, 48}; }

    /// A ball in the dark, but for the environment.
    static Scene lit_by(const std::string& map, const std::string& model, bool exact = false) {
        Scene scene = scene_with(R"("lights": [], "ambient": [0, 0, 0], "mesh": {"detail": 48})");
        scene.environment = {.map = EnvironmentMap{{map}}, .visible = false, .exact = exact};
        scene.views[0].model = model;
        return scene;
    }

    vec3 color_at(const PreparedView& view, glm::ivec2 pixel) {
        return inspector.draw_pixel(view, options, pixel, progress).value_or(glm::vec4(-1));
    }

    /// Black, but for a white patch round one place.
    std::string patch_at(glm::ivec2 centre) {
        Image image({64, 32}, {0, 0, 0, 255});
        for (int y = std::max(centre.y - 3, 0); y < std::min(centre.y + 3, 32); ++y)
            for (int x = centre.y == 0 ? -32 : -3; x < (centre.y == 0 ? 32 : 3); ++x)
                image.at((centre.x + x + 64) % 64, y) = glm::u8vec4(255);
        return folder.write(fmt::format("{}-{}.png", centre.x, centre.y), encode_png(image));
    }

    /// The axis from which the ball looks brightest.
    vec3 bright_side(Scene scene) {
        vec3 side(0);
        float brightest = 0;
        for (const vec3 axis : {vec3(1, 0, 0), {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}) {
            scene.camera.position = 4.0F * axis;
            held = prepare(scene);
            if (const float red = color_at(held, {24, 24}).r; red > brightest)
                std::tie(brightest, side) = std::pair(red, axis);
        }
        return side;
    }

    static constexpr std::array<glm::ivec2, 4> pixels{{{24, 24}, {17, 16}, {34, 20}, {24, 38}}};
    TempDir folder;
    PreparedView held;
};

TEST_F(EnvironmentTest, UnderWhiteALambertSurfaceShowsKd) {
    for (const bool exact : {false, true}) {
        const PreparedView view = prepare(lit_by("white", "lambert", exact));
        for (const glm::ivec2 pixel : pixels)
            EXPECT_THAT(color_at(view, pixel), CloseTo(vec3(0.8F, 0.3F, 0.2F), 0.006)) << exact;
    }
}

TEST_F(EnvironmentTest, InAFurnaceWhiteSurfacesNeitherMakeLightNorLoseTooMuch) {
    // GGX drops the light that bounces twice, of which a rough metal has most.
    const std::array<std::tuple<float, float, float, float>, 5> cases{{{1, 0.1F, 0.98F, 1.01F},
                                                                       {1, 0.5F, 0.82F, 0.94F},
                                                                       {1, 1, 0.29F, 0.56F},
                                                                       {0, 0.3F, 0.96F, 1.09F},
                                                                       {0, 1, 0.96F, 1.01F}}};
    for (const bool exact : {false, true})
        for (const auto& [metallic, roughness, least, most] : cases) {
            Scene scene = lit_by("white", "gltf", exact);
            scene.material = {.diffuse = vec3(1), .roughness = roughness, .metallic = metallic};
            held = prepare(scene);
            for (const glm::ivec2 pixel : pixels)
                EXPECT_THAT(color_at(held, pixel).g, AllOf(Ge(least), Le(most)))
                    << exact << ' ' << metallic << ' ' << roughness;
        }
}

TEST_F(EnvironmentTest, UnderWhiteTheFastWayAgreesWithTheExactOneForEveryModel) {
    for (const std::string& model : builtin_models()) {
        // Gooch lights what faces away, which a table of the upper half cannot know.
        if (is_one_of(model, {fixed_function_model, "gooch"})) continue;
        const PreparedView fast = prepare(lit_by("white", model));
        const PreparedView exact = prepare(lit_by("white", model, true));
        EXPECT_THAT(color_at(fast, {26, 22}), CloseTo(color_at(exact, {26, 22}), 0.03)) << model;
    }
}

TEST_F(EnvironmentTest, TheExactWayMatchesAnIntegralOnTheCpu) {
    const FloatImage panorama = builtin_panorama("studio");
    const dvec3 base(0.9, 0.6, 0.3);
    for (const auto& [metallic, roughness] : {std::pair(1.0F, 0.25F), {0.0F, 0.6F}}) {
        Scene scene = lit_by("studio", "gltf", true);
        scene.material = {.diffuse = base, .roughness = roughness, .metallic = metallic};
        held = prepare(scene);
        for (const glm::ivec2 pixel : pixels) {
            const Probe point = probe_pixel(inspector, held, options, pixel, progress);
            dvec3 sum(0);
            for (int y = 0; y < panorama.size.y; ++y)
                for (int x = 0; x < panorama.size.x; ++x) {
                    const double turn = 2 * pi * ((x + 0.5) / panorama.size.x - 0.5);
                    const double tilt = pi * (y + 0.5) / panorama.size.y;
                    const dvec3 way(std::sin(tilt) * std::sin(turn), std::cos(tilt), -std::sin(tilt) * std::cos(turn));
                    const double area = std::sin(tilt) * 2 * pi * pi / panorama.size.x / panorama.size.y;
                    sum += area * dvec3(panorama.at(x, y)) *
                           gltf_brdf(point.normal, way, point.to_eye, base, metallic, roughness);
                }
            EXPECT_THAT(point.color, CloseTo(vec3(sum), 0.025 * sum.r)) << metallic;
            ASSERT_TRUE(point.environment);
            const ProbedEnvironment terms = point.environment.value_or(ProbedEnvironment());
            EXPECT_THAT(terms.diffuse + terms.specular, CloseTo(point.color, 1e-4));
            EXPECT_EQ(terms.diffuse == vec3(0), metallic == 1);
        }
    }
}

TEST_F(EnvironmentTest, TheGltfModelFollowsItsSpecificationUnderALamp) {
    Scene scene = scene_with(R"("ambient": [0, 0, 0], "views": [{"model": "gltf"}],
        "lights": [{"type": "directional", "direction": [-0.3, -0.4, -1], "power": 1}],
        "material": {"diffuse": [0.9, 0.6, 0.3], "metallic": 0.4, "roughness": 0.45})");
    for (const glm::ivec2 pixel : pixels) {
        const Probe point = probe(scene, pixel);
        const dvec3 expected =
            pi * gltf_brdf(point.normal, point.lights[0].to_light, point.to_eye, {0.9, 0.6, 0.3}, 0.4, 0.45);
        EXPECT_THAT(point.color, CloseTo(vec3(expected), 2e-3));
    }
}

TEST_F(EnvironmentTest, ABrightPatchLightsTheSideThatItLiesOn) {
    const std::array<std::pair<glm::ivec2, vec3>, 4> patches{
        {{{32, 16}, {0, 0, -1}}, {{48, 16}, {1, 0, 0}}, {{0, 16}, {0, 0, 1}}, {{32, 0}, {0, 1, 0}}}};
    const std::string cube = R"(uniform samplerCube irradianceMap; in vec3 v_normal; out vec4 color;
        void main() { color = texture(irradianceMap, v_normal); })";
    for (const auto& [place, side] : patches) {
        const std::string map = patch_at(place);
        EXPECT_EQ(bright_side(lit_by(map, "lambert")), side);
        EXPECT_EQ(bright_side(lit_by(map, "lambert", true)), side);
        EXPECT_EQ(bright_side(with_fragment("#version 330\n" + cube, lit_by(map, "lambert"))), side);
    }
    for (const bool exact : {false, true}) {
        Scene turned = lit_by(patch_at({32, 16}), "lambert", exact);
        turned.views[0].environment = {.rotation = 90};
        EXPECT_EQ(bright_side(turned), vec3(-1, 0, 0));
        EXPECT_EQ(bright_side(with_fragment("#version 330\n" + cube, turned)), vec3(-1, 0, 0));
    }
}

TEST_F(EnvironmentTest, SixFacesAreThoseOfACubeMap) {
    const std::string black = folder.write("black.png", encode_png(Image({4, 4}, {0, 0, 0, 255})));
    const std::string white = folder.write("white.png", encode_png(Image({4, 4}, glm::u8vec4(255))));
    for (int face = 0; face < 6; ++face) {
        Scene scene = lit_by("", "lambert");
        EnvironmentMap map{std::vector(6, black)};
        map.images[face] = white;
        scene.environment = {.map = map};
        EXPECT_EQ(bright_side(scene), glm::mat3(face % 2 == 0 ? 1 : -1)[face / 2]);
    }
}

TEST_F(EnvironmentTest, TheBackgroundShowsWhatTheCameraFaces) {
    Scene scene = lit_by(patch_at({36, 13}), "lambert");
    EXPECT_EQ(draw(scene).at(127, 0), glm::u8vec4(26, 26, 31, 255));
    scene.views[0].environment = {.power = 0.5F, .visible = true};
    const Image image = draw(scene);
    EXPECT_NEAR(image.at(127, 0).r, 128, 1);
    EXPECT_EQ(image.at(0, 0).r, 0);
    EXPECT_EQ(image.at(127, 127).r, 0);
    EXPECT_THAT(probe(scene, {47, 0}).color, CloseTo(vec3(0.5F), 1e-3));
}

TEST_F(EnvironmentTest, ARadianceFileThatIsNamedBecomesTheEnvironment) {
    const std::string twice_white = "\x80\x80\x80\x82";
    const std::string file =
        folder.write("a.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n" + twice_white + twice_white);
    const Scene scene = with_files(lit_by("sky", "lambert"), std::array{file}, 0);
    EXPECT_THAT(probe(scene, {24, 24}).color, CloseTo(vec3(1.6F, 0.6F, 0.4F), 0.02));
    EXPECT_THAT(files_of(prepare(scene)), testing::Contains(file));
}

TEST_F(EnvironmentTest, AFileThatIsNoPanoramaIsNamed) {
    EXPECT_THAT(prepare(lit_by(folder.write("bad.png", "text"), "lambert")).problems.at(0).file, HasSubstr("bad.png"));
    const std::string square = folder.write("square.png", encode_png(Image({8, 8}, glm::u8vec4(255))));
    EXPECT_THAT(prepare(lit_by(square, "lambert")).problems.at(0).message, HasSubstr("twice as wide"));
}

TEST_F(EnvironmentTest, OtherPeoplesSplitSumGetsItsThreeMaps) {
    Scene scene = lit_by("studio", "gltf");
    scene.material = {.diffuse = vec3(0.9F, 0.6F, 0.3F), .roughness = 0.5F, .metallic = 1};
    const Scene theirs = with_fragment(R"(#version 330 core
        uniform samplerCube prefilteredEnv; uniform sampler2D brdfTable;
        uniform vec3 albedo, cameraPos; uniform float roughness, metallic;
        in vec3 v_position, v_normal; out vec4 color;
        void main() {
            vec3 n = normalize(v_normal), v = normalize(cameraPos - v_position);
            vec2 table = texture(brdfTable, vec2(dot(n, v), roughness)).xy;
            vec3 light = textureLod(prefilteredEnv, reflect(-v, n), 4.0 * roughness).rgb;
            color = vec4(light * (mix(vec3(0.04), albedo, metallic) * table.x + table.y), 1.0);
        })",
                                       scene);
    EXPECT_LT(measure_difference(draw(theirs), draw(scene)).rmse, 0.035);
    scene.environment = {.map = EnvironmentMap{{"sky"}}, .visible = false};
    EXPECT_GT(measure_difference(draw(theirs), draw(scene)).rmse, 0.08);
}

TEST_F(EnvironmentTest, ExposureAndToneMapsActOnLinearLight) {
    Scene scene = scene_with(R"("lights": [], "ambient": [0, 0, 0], "material": {"emission": [3, 0.5, 0.25]})");
    const auto shown = [&] { return probe(scene, {24, 24}).color; };
    scene.exposure = -2;
    EXPECT_THAT(shown(), CloseTo(vec3(0.75F, 0.125F, 0.0625F), 1e-5));
    scene.tone_map = ToneMap::neutral;
    EXPECT_THAT(shown(), CloseTo((vec3(0.75F, 0.125F, 0.0625F) - 0.03809F), 1e-4));
    scene.exposure = 0;
    scene.tone_map = ToneMap::aces;
    EXPECT_THAT(shown(), CloseTo(vec3(0.9537F, 0.6163F, 0.3741F), 1e-3));
    scene.tone_map = ToneMap::reinhard;
    EXPECT_THAT(shown(), CloseTo(vec3(0.75F, 1 / 3.0F, 0.2F), 1e-5));
    scene.srgb = true;
    EXPECT_THAT(shown(), CloseTo(vec3(0.8808F, 0.6125F, 0.4845F), 1e-3));
    EXPECT_THAT(probe(scene, {24, 24}).emission, CloseTo(vec3(3, 0.5F, 0.25F), 1e-3));
}

TEST_F(EnvironmentTest, MapsAreKeptUntilTheirInputsChange) {
    Scene scene = lit_by("studio", "ggx");
    scene.lights = {{.shadow = Shadow{.size = 64}}};
    scene.floor.emplace();
    const PreparedView first = prepare(scene);
    const auto kept = [&] {
        const Surroundings now = *prepare(scene).surroundings;
        const Surroundings& before = *first.surroundings;
        return std::array{now.environment == before.environment, now.model_table == before.model_table,
                          now.shadows == before.shadows};
    };
    scene.camera = orbited(scene.camera, {1, 0.2F});
    scene.lights[0].power = 3;
    scene.material.diffuse = vec3(0.1F);
    scene.shaders.carried["lit.frag"] = read_shader({}, "lit.frag") + "float unused;";
    EXPECT_EQ(kept(), (std::array{true, true, true}));
    scene.views[0].uniforms["roughness"] = std::vector{0.7};
    EXPECT_EQ(kept(), (std::array{true, false, true}));
    scene.lights[0].position.x += 1;
    EXPECT_EQ(kept(), (std::array{true, false, false}));
    scene.views[0].environment = {.map = EnvironmentMap{{"white"}}};
    EXPECT_EQ(kept(), (std::array{false, false, false}));
}

TEST_F(EnvironmentTest, AnOldCopyOfTheLightingSaysWhatItLeavesOut) {
    Scene scene = load_preset(source_path("tests/data/saved/edited-built-ins/lighting.json"), problems);
    scene.environment.emplace();
    EXPECT_THAT(prepare(scene).problems.at(0).message, HasSubstr("no light from the environment"));
}

} // namespace
} // namespace shadelab::test
