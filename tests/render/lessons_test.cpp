#include "core/base/strings.hpp"
#include "core/image/compare.hpp"
#include "core/scene/open.hpp"
#include "tests/render/inspect_test.hpp"

#include <numeric>

namespace shadelab::test {
namespace {

using glm::vec3;

class LessonTest : public InspectTest {
protected:
    LessonTest() { options.size = {200, 200}; }

    void open(const std::string& name) { scene = load_preset(name, problems); }
    Image picture(std::size_t view) { return draw(scene, view, options.size); }

    /// What is at the pixel at which a point of the world shows.
    Probe at(vec3 point, std::size_t view) {
        const glm::vec2 place = glm::vec2(to_view_plane(scene.camera, point)) * glm::vec2(200, -200) + 100.0F;
        Probe found = probe(scene, glm::ivec2(place), view);
        EXPECT_TRUE(found.hit);
        return found;
    }

    long count(std::size_t view, const std::function<bool(glm::ivec3)>& holds) {
        return std::ranges::count_if(picture(view).pixels, [&](glm::u8vec4 pixel) { return holds(glm::ivec3(pixel)); });
    }

    long covered(std::size_t view) {
        const glm::ivec3 background(glm::round(scene.background * 255.0F));
        return count(view, [&](glm::ivec3 color) { return glm::distance(vec3(color), vec3(background)) > 1.8F; });
    }

    /// The specular term alone.
    Image highlight(std::size_t view) {
        Scene alone = scene;
        alone.background = {};
        alone.views[view].terms = {.ambient = false, .diffuse = false};
        return draw(alone, view, options.size);
    }

    static long brighter_than(const Image& image, int red) {
        return std::ranges::count_if(image.pixels, [&](glm::u8vec4 pixel) { return pixel.r > red; });
    }

    Scene scene;
};

TEST_F(LessonTest, EveryPresetHasWordsAndDrawsWithoutAWarning) {
    ASSERT_GE(builtin_presets().size(), 17);
    for (const std::string& name : builtin_presets()) {
        open(name);
        EXPECT_THAT(scene.title.size(), testing::AllOf(testing::Gt(0), testing::Le(30))) << name;
        EXPECT_GT(scene.notes.size(), 100) << name;
        for (std::size_t view = 0; view < scene.views.size(); ++view)
            EXPECT_GT(covered(view), 4000) << name << ' ' << view;
        EXPECT_THAT(problems, testing::IsEmpty()) << name;
    }
}

TEST_F(LessonTest, AmbientLiftsTheDarkSideAndSpecularAddsAHighlight) {
    open("01-terms");
    const vec3 dark = glm::normalize(vec3(-1, -0.5F, 0.8F));
    const vec3 shiny = glm::normalize(vec3(0.3F, 0.4F, 0.9F));
    EXPECT_EQ(at(dark, 0).color, vec3(0));
    EXPECT_GT(at(dark, 1).color.r, 0.04);
    EXPECT_EQ(at(dark, 2).color, at(dark, 1).color);
    EXPECT_GT(at(shiny, 2).color.b - at(shiny, 1).color.b, 0.3);
}

TEST_F(LessonTest, FalloffDividesByTheSquareOfTheDistance) {
    open("02-falloff");
    const auto share = [&](vec3 point, std::size_t view) {
        return at(point, view).lights.at(0).diffuse.r / at(point, 0).lights.at(0).diffuse.r;
    };
    EXPECT_NEAR(share({0, 0, 0}, 1), 1, 0.01);
    EXPECT_NEAR(share({std::sqrt(3.0F), 0, 0}, 1), 0.25, 0.01);
    EXPECT_NEAR(share({0, 0, 0}, 2), 1, 0.01);
    EXPECT_EQ(share({1.2F, 0, 0}, 2), 0);
}

TEST_F(LessonTest, AveragedNormalsMeltThePyramidsEdge) {
    open("03-face-normals");
    scene.material.diffuse_map = "";
    const auto sharpest_step = [&](std::size_t view) {
        const Image image = picture(view);
        int step = 0;
        for (int x = 75; x < 125; ++x)
            step = std::max(step, std::abs(image.at(x + 1, 120).r - image.at(x, 120).r));
        return step;
    };
    EXPECT_GT(sharpest_step(0), 100);
    EXPECT_LT(sharpest_step(1), 8);
}

TEST_F(LessonTest, OnlyTheInverseTransposeKeepsNormalsAtRightAngles) {
    open("04-normal-matrix");
    const auto alignment = [&](std::size_t view) {
        const Probe found = at(scene.mesh.scale * vec3(0.5F, 0.7F, 0.5F), view);
        return glm::dot(found.normal, glm::normalize(found.position / (scene.mesh.scale * scene.mesh.scale)));
    };
    EXPECT_LT(alignment(0), 0.7);
    EXPECT_GT(alignment(1), 0.9999);
}

TEST_F(LessonTest, OnlyThePointLightVariesOverAFaceAndItsHighlightIsBlue) {
    open("05-point-light");
    const vec3 top(-0.3F, 0.62F, 0.04F);
    const vec3 foot(-0.42F, -0.6F, 0);
    EXPECT_THAT(at(top, 0).lights.at(0).diffuse, CloseTo(at(foot, 0).lights.at(0).diffuse, 1e-5));
    const ProbedLight near = at(top, 1).lights.at(0);
    EXPECT_GT(near.diffuse.r, 2 * at(foot, 1).lights.at(0).diffuse.r);
    EXPECT_GT(near.diffuse.r, 2 * near.diffuse.b);
    EXPECT_GT(count(1, [](glm::ivec3 color) { return color.b > 200 && color.b > color.r + 40; }), 50);
}

TEST_F(LessonTest, GouraudMissesTheHighlightThatMixedAndPhongFind) {
    open("06-interpolation");
    EXPECT_EQ(brighter_than(highlight(1), 10), 0);
    EXPECT_GT(brighter_than(highlight(3), 128), 20);
    EXPECT_EQ(highlight(2), highlight(3));
    EXPECT_THAT(probe(scene, {75, 92}, 0).normal, CloseTo(probe(scene, {92, 85}, 0).normal, 1e-3)); // One flat face.
    EXPECT_THAT(probe(scene, {75, 92}, 3).normal, testing::Not(CloseTo(probe(scene, {92, 85}, 3).normal, 0.1)));
}

TEST_F(LessonTest, PhongCutsOffOnTheFloorAndShininessShrinksTheHighlight) {
    open("07-phong-and-blinn");
    const Probe phong = probe(scene, {10, 95}, 0);
    ASSERT_TRUE(phong.hit);
    EXPECT_LT(glm::dot(phong.lights.at(0).mirror, phong.to_eye), 0);
    EXPECT_LT(phong.lights[0].specular.r, 1e-6);
    EXPECT_GT(probe(scene, {10, 95}, 1).lights.at(0).specular.r, 0.03);
    EXPECT_GT(brighter_than(highlight(3), 40), 4 * brighter_than(highlight(4), 40));
    EXPECT_GT(brighter_than(highlight(4), 40), 4 * brighter_than(highlight(5), 40));
    EXPECT_GT(brighter_than(highlight(5), 40), 0);
}

TEST_F(LessonTest, EachSignTrapShowsAndItsGuardMendsIt) {
    open("08-sign-traps");
    EXPECT_GT(marks(scene, 0).count(Mark::negative), 500);

    const vec3 shaded = glm::normalize(vec3(0.8F, 0.2F, 0.7F));
    const Probe leak = at(shaded, 1);
    EXPECT_LT(glm::dot(leak.normal, leak.lights.at(0).to_light), 0);
    EXPECT_GT(leak.lights[0].specular.r, 0.1);
    EXPECT_EQ(at(shaded, 4).lights.at(0).specular, vec3(0));

    // What pow() makes of a negative number is the driver's choice, so the test is that it gets one.
    scene.views[0] = scene.views[2];
    const auto least_base = [&] {
        const std::string_view text = *builtin_shader("lessons/sign-traps.glsl");
        const auto line = static_cast<int>(split(text.substr(0, text.find("pow(RdotV")), '\n').size());
        return draw_variable(inspector, prepare(scene), options, {"RdotV", "sign-traps.glsl", line}, {}, progress)
            .extent.low;
    };
    EXPECT_LT(least_base(), -0.1);
    scene.views[0] = scene.views[5];
    EXPECT_GE(least_base(), 0);
    for (const std::size_t view : {3, 4, 5})
        EXPECT_EQ(marks(scene, view).count(Mark::nan) + marks(scene, view).count(Mark::negative), 0);
}

TEST_F(LessonTest, VertexColoursBlendLinearly) {
    open("09-vertex-colors");
    EXPECT_THAT(at({0, 0, 0}, 0).color, CloseTo(vec3(0, 0.5F, 0.5F), 0.02)); // Between the blue and the green corner.
    const Probe cube = probe(scene, {80, 110}, 1);
    const vec3 own(glm::inverse(resolve_view(scene, 1).model_matrix) * glm::vec4(cube.position, 1));
    EXPECT_THAT(cube.color, CloseTo(own * std::sqrt(3.0F) / 2.0F + 0.5F, 1e-3));
}

TEST_F(LessonTest, InflatingMovesTheSurfaceByTheAmount) {
    open("10-inflate");
    EXPECT_GT(covered(1), covered(0) * 13 / 10);
    scene.mesh.shape = "sphere";
    EXPECT_NEAR(glm::length(at({0, 0, 1}, 0).position), 1, 0.005);
    EXPECT_NEAR(glm::length(at({0, 0, 1}, 1).position), 1.1, 0.005);
}

TEST_F(LessonTest, BumpsChangeTheNormalsAndNotTheSurface) {
    open("11-bump-mapping");
    for (const std::size_t view : {1, 2}) {
        float least_alignment = 1;
        for (int y = 70; y < 130; y += 3) {
            const Probe flat = probe(scene, {110, y}, 0);
            const Probe bumped = probe(scene, {110, y}, view);
            EXPECT_THAT(bumped.position, CloseTo(flat.position, 1e-5));
            least_alignment = std::min(least_alignment, glm::dot(bumped.normal, flat.normal));
        }
        EXPECT_LT(least_alignment, 0.96);
    }
}

TEST_F(LessonTest, CitiesShineOnlyOnTheNightSide) {
    open("12-planet");
    const Image plain = picture(0);
    const Image blended = picture(1);
    int cities = 0;
    for (int y = 60; y < 140; ++y) {
        for (int x = 30; x < 70; ++x)
            cities += blended.at(x, y).r > plain.at(x, y).r + 60 ? 1 : 0;
        for (int x = 120; x < 170; ++x)
            EXPECT_THAT(vec3(blended.at(x, y)), CloseTo(vec3(plain.at(x, y)), 1));
    }
    EXPECT_GT(cities, 50);
}

TEST_F(LessonTest, EightLightsEachHaveAHighlightAndOnlyATwoSidedBackIsLit) {
    open("13-lights-and-sides");
    ASSERT_EQ(scene.lights.size(), 8);
    for (std::size_t i = 0; i < 8; ++i) {
        vec3 spot(0, 0, 1);
        for (int step = 0; step < 8; ++step)
            spot = glm::normalize(spot + glm::normalize(scene.lights[i].position - spot) +
                                  glm::normalize(scene.camera.position - spot));
        const vec3 color = at(spot, 0).lights.at(i).specular;
        EXPECT_GT(glm::length(color), 0.4);
        EXPECT_THAT(glm::normalize(color), CloseTo(glm::normalize(scene.lights[i].color), 1e-3));
    }
    const vec3 back(0.3F, 0.9F, 0);
    EXPECT_EQ(at(back, 1).lights.at(0).diffuse, vec3(0));
    EXPECT_GT(at(back, 2).lights.at(0).diffuse.b, 0.5);
    EXPECT_THAT(at({0, 0, 0}, 2).color, CloseTo(at({0, 0, 0}, 1).color, 1e-5));
}

TEST_F(LessonTest, FourTimesTheExponentMatchesPhong) {
    open("14-matching-highlights");
    EXPECT_LT(measure_difference(picture(0), picture(2)).rmse, measure_difference(picture(0), picture(1)).rmse / 20);
    EXPECT_NEAR(match(scene).value, *scene.views[2].material.shininess, 2);
}

TEST_F(LessonTest, OnlyClassicPhongPassesOneAndLosesLightAsItSharpens) {
    open("15-energy");
    EXPECT_GT(highest(energy(scene, 0)), 1.2);
    EXPECT_GT(energy(scene, 0).front().y - energy(scene, 2).front().y, 0.15);
    for (const std::size_t view : {3, 4, 5}) {
        EXPECT_LT(highest(energy(scene, view)), 1);
        EXPECT_NEAR(energy(scene, view).front().y, energy(scene, 3).front().y, 0.005);
    }
}

TEST_F(LessonTest, GgxHasTheLongerTailAndFromTheSideTheHigherPeak) {
    open("16-ggx");
    const Curve blinn = lobe(scene, 0, 0).highlight;
    const Curve ggx = lobe(scene, 0, 1).highlight;
    EXPECT_NEAR(highest(ggx) / highest(blinn), 1, 0.02);
    EXPECT_GT(height_at(ggx, 50), 20 * height_at(blinn, 50));
    const auto peak = [&](std::size_t view) {
        Scene dim = scene;
        dim.srgb = false;
        dim.ambient = dim.background = {};
        dim.lights[0].power /= 4;
        const Image image = draw(dim, view, options.size);
        return static_cast<float>(std::ranges::max(image.pixels, {}, [](glm::u8vec4 pixel) { return pixel.r; }).r);
    };
    EXPECT_NEAR(peak(1) / peak(0), 7.0 / 6, 0.04);
}

TEST_F(LessonTest, NoBiasGivesAcneAndTooMuchAGap) {
    open("17-shadow-maps");
    scene.views[1].show_shadow_map = 0;
    const auto darker = [&](std::size_t view, std::size_t than) {
        const Image a = picture(view);
        const Image b = picture(than);
        return std::inner_product(a.pixels.begin(), a.pixels.end(), b.pixels.begin(), 0, std::plus(),
                                  [](glm::u8vec4 x, glm::u8vec4 y) { return x.r + 25 < y.r ? 1 : 0; });
    };
    EXPECT_GT(darker(0, 1), 1000);
    EXPECT_GT(darker(1, 2), 100);
    EXPECT_EQ(darker(2, 1), 0);
}

TEST_F(LessonTest, AMirrorShowsWhatIsBehindTheEyeAndPaintMirrorsAtItsRim) {
    open("18-reflections");
    const auto share = [&](glm::ivec2 pixel) {
        return probe(scene, pixel, 1).color.b / probe(scene, pixel, 0).color.b;
    };
    scene.srgb = false;
    scene.views[1].uniforms["body"] = std::vector{0.0};
    EXPECT_NEAR(share({100, 90}), 0.04, 0.002);
    EXPECT_GT(share({100, 30}), 0.4);
    const vec3 mirrored = probe(scene, {100, 100}).color;
    scene.camera.target = 2.0F * scene.camera.position;
    EXPECT_THAT(probe(scene, {100, 100}).color, CloseTo(mirrored, 0.05));
}

TEST_F(LessonTest, TheFastWayIsRightHeadOnAndWrongAtTheRim) {
    open("19-image-based-light");
    options.size = {40, 40};
    const Image fast = picture(0);
    const Image exact = picture(1);
    std::array<int, 2> worst{};
    for (int y = 0; y < 40; ++y)
        for (int x = 0; x < 40; ++x) {
            int& of_ring = worst[std::hypot(x - 19.5, y - 19.5) > 5 ? 1 : 0];
            of_ring = std::max(of_ring, std::abs(fast.at(x, y).g - exact.at(x, y).g));
        }
    EXPECT_LT(worst[0], 12);
    EXPECT_GT(worst[1], 30);
}

TEST_F(LessonTest, AToneMapKeepsTheBrightSidesShapeAndTheDarkSidesLight) {
    open("20-tone-maps");
    const auto cut_off = [&](std::size_t view) { return count(view, [](glm::ivec3 color) { return color.r == 255; }); };
    EXPECT_GT(cut_off(0), 5000);
    for (const std::size_t view : {2, 3, 5})
        EXPECT_EQ(cut_off(view), 0) << view;
    const vec3 dark = glm::normalize(vec3(-0.7F, -0.5F, 0.6F));
    EXPECT_LT(at(dark, 2).color.r, 0.4F * at(dark, 0).color.r);
    EXPECT_GT(at(dark, 3).color.r, 0.9F * at(dark, 0).color.r);
    const vec3 bright = glm::normalize(vec3(0.8F, 0.5F, 0.5F));
    EXPECT_GT(at(bright, 0).color.g, 1);
    EXPECT_LT(at(bright, 5).color.g, 0.85F * at(bright, 5).color.r);
}

TEST_F(LessonTest, DeferredShadingGivesTheForwardPicture) {
    open("21-deferred");
    EXPECT_LE(measure_difference(picture(0), picture(2)).max, 2.01 / 255);
    EXPECT_GT(measure_difference(picture(0), picture(1)).rmse, 0.1);
}

TEST_F(LessonTest, TessellationChangesTheOutline) {
    open("22-tessellation");
    scene.views[0].wireframe = false;
    const auto reach = [&](std::size_t view) {
        const Image image = picture(view);
        float farthest = 0;
        for (int y = 0; y < 200; ++y)
            for (int x = 0; x < 200; ++x)
                if (image.at(x, y) != image.at(0, 0))
                    farthest = std::max(farthest, glm::distance(glm::vec2(x, y), glm::vec2(99.5F)));
        return farthest;
    };
    const float hills = reach(2);
    scene.views[2].uniforms["height"] = scene_with(R"("views": [{"uniforms": {"h": 0}}])").views[0].uniforms.at("h");
    EXPECT_GT(hills, 1.08 * reach(2));
    EXPECT_GT(covered(2), 1.05 * static_cast<double>(covered(0)));
}

} // namespace
} // namespace shadelab::test
