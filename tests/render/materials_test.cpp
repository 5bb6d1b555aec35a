#include "core/image/compare.hpp"
#include "core/scene/open.hpp"
#include "tests/render/inspect_test.hpp"

namespace shadelab::test {
namespace {

using glm::vec3;
using testing::HasSubstr;

class MaterialTest : public InspectTest {
protected:
    std::string plain_map(glm::u8vec4 color) {
        const std::string header{0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 32, 8};
        const glm::i8vec4 bytes(color.b, color.g, color.r, color.a);
        return folder.write(fmt::format("{}.tga", ++files), header + std::string(&bytes[0], &bytes[0] + 4));
    }

    Scene with_mesh(const std::string& obj, Scene scene = {}) {
        scene.mesh.file = folder.write(fmt::format("{}.obj", ++files), obj);
        return scene;
    }

    vec3 middle(const Scene& scene) { return vec3(draw(scene).at(64, 60)) / 255.0F; }

    /// The pixels that differ from the corner's.
    static Rect covered(const Image& image) {
        glm::ivec2 low = image.size;
        glm::ivec2 high(0);
        for (int y = 0; y < image.size.y; ++y)
            for (int x = 0; x < image.size.x; ++x)
                if (image.at(x, y) != image.at(0, 0))
                    std::tie(low, high) = std::pair(glm::min(low, {x, y}), glm::max(high, {x, y}));
        return {low, high - low + 1};
    }

    TempDir folder;
    int files = 0;
};

TEST_F(MaterialTest, DataMapsReachEveryModelAndAreNotSrgb) {
    const std::string packed = plain_map({0, 102, 204, 255});
    for (const char* model : {"gltf", "ggx", "blinn-phong", "phong-normalized"}) {
        Scene numbers = scene_with(R"("srgb": true, "material": {"roughness": 0.4, "metallic": 0.8})");
        numbers.views[0].model = model;
        Scene mapped = numbers;
        mapped.material = {.roughness_map = packed, .metallic_map = packed};
        EXPECT_LE(measure_difference(draw(mapped), draw(numbers)).max, 1.01 / 255) << model;
        numbers.material.roughness = 0.6F;
        EXPECT_GT(measure_difference(draw(mapped), draw(numbers)).max, 0.05) << model;
    }
}

TEST_F(MaterialTest, OtherPeoplesSamplersGetOneChannelOfAPackedMapEach) {
    Scene scene = with_fragment(R"(uniform sampler2D roughnessMap, metallicMap, aoMap; void main() {
        gl_FragColor = vec4(texture2D(roughnessMap, vec2(0.5)).r, texture2D(metallicMap, vec2(0.5)).r,
                            texture2D(aoMap, vec2(0.5)).r, 1.0); })");
    scene.material.roughness_map = scene.material.metallic_map = scene.material.occlusion_map =
        plain_map({51, 102, 204, 255});
    EXPECT_THAT(middle(scene), CloseTo(vec3(0.4F, 0.8F, 0.2F), 0.005));
}

TEST_F(MaterialTest, AnEmissionMapIsAColourAndMultipliesTheEmission) {
    Scene scene =
        scene_with(R"("lights": [], "ambient": [0, 0, 0], "srgb": true, "material": {"emission": [1, 0.5, 1]})");
    scene.material.emission_map = plain_map({128, 255, 0, 255});
    EXPECT_THAT(probe(scene, {64, 64}).emission, CloseTo(vec3(0.2158F, 0.5F, 0), 1e-3));
}

TEST_F(MaterialTest, AScannersVertexColoursAreDisplayValues) {
    Scene scene = scene_with(R"("lights": [], "ambient": [1, 1, 1], "srgb": true)");
    scene.mesh.file = folder.write(
        "a.off", "COFF\n3 1 0\n-1 -1 0 51 102 204 255\n1 -1 0 51 102 204 255\n0 1 0 51 102 204 255\n3 0 1 2\n");
    EXPECT_THAT(middle(scene), CloseTo(vec3(0.2F, 0.4F, 0.8F), 0.005));
}

TEST_F(MaterialTest, OcclusionDimsTheLightFromAllRoundAndNoLamp) {
    for (const bool is_metallic_roughness : {false, true}) {
        Scene scene = scene_with(R"("srgb": true, "environment": {"map": "white"})");
        if (is_metallic_roughness) scene.material.roughness = 0.5F;
        const Probe open = probe(scene, {70, 60});
        scene.material.occlusion_map = plain_map({102, 0, 0, 255});
        scene.material.occlusion_strength = 0.5F;
        const Probe closed = probe(scene, {70, 60});
        const auto from_environment = [](const Probe& of) {
            return of.environment.value_or(ProbedEnvironment()).diffuse;
        };
        EXPECT_THAT(closed.ambient, CloseTo(0.7F * open.ambient, 1e-3));
        EXPECT_THAT(from_environment(closed), CloseTo(0.7F * from_environment(open), 1e-3));
        EXPECT_THAT(closed.lights[0].diffuse, CloseTo(open.lights[0].diffuse, 1e-3));
    }
}

TEST_F(MaterialTest, AlphaIsIgnoredCutOutOrBlended) {
    Scene scene = scene_with(R"("lights": [], "ambient": [0, 0, 0], "background": [0, 0, 1],
        "mesh": {"shape": "plane"}, "material": {"emission": [1, 0, 0]})");
    scene.material.diffuse_map = plain_map({255, 255, 255, 102});
    EXPECT_EQ(middle(scene), vec3(1, 0, 0));
    scene.material.alpha = Alpha::cutout;
    EXPECT_EQ(middle(scene), vec3(0, 0, 1));
    scene.material.alpha_cutoff = 0.3F;
    EXPECT_EQ(draw(scene).at(64, 60), glm::u8vec4(255, 0, 0, 255));
    scene.material.alpha = Alpha::blend;
    EXPECT_THAT(middle(scene), CloseTo(vec3(0.4F, 0, 0.6F), 0.005));
    EXPECT_EQ(draw(scene).at(64, 60).a, 255);
    scene.material.opacity_map = scene.material.diffuse_map;
    EXPECT_THAT(middle(scene), CloseTo(vec3(0.4F, 0, 0.6F), 0.005));
    scene.material.opacity_map = plain_map({128, 0, 0, 255});
    EXPECT_THAT(middle(scene), CloseTo(vec3(0.2F, 0, 0.8F), 0.005));
}

TEST_F(MaterialTest, SeeThroughFacesBlendFromFarToNearFromEitherSide) {
    std::string obj;
    for (const auto& [z, color] : {std::pair(0.1, "1 0 0"), {-0.1, "0 0 1"}, {0.0, "0 1 0"}})
        obj += fmt::format("v -1 -1 {0} {1}\nv 1 -1 {0} {1}\nv 0 1 {0} {1}\nf -3 -2 -1\n", z, color);
    Scene scene = with_mesh(obj, scene_with(R"("lights": [], "ambient": [1, 1, 1], "background": [0, 0, 0],
        "material": {"opacity": 0.5, "two_sided": true})"));
    EXPECT_THAT(middle(scene), CloseTo(vec3(0.5F, 0.25F, 0.125F), 0.01));
    scene.camera.position.z *= -1;
    EXPECT_THAT(middle(scene), CloseTo(vec3(0.125F, 0.25F, 0.5F), 0.01));
}

TEST_F(MaterialTest, ABackIsLitHiddenOrWarnedOf) {
    const Scene front = with_mesh("v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n");
    Scene back = with_mesh("v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 3 2 1\n");
    back.material.two_sided = true;
    EXPECT_THAT(middle(back), CloseTo(middle(front), 0.005));
    EXPECT_THAT(problems, testing::IsEmpty());
    back.material.two_sided.reset();
    EXPECT_LT(middle(back).r, 0.1);
    EXPECT_THAT(problems.at(0).message, HasSubstr("point away"));
    back.material.two_sided = false;
    EXPECT_THAT(middle(back), CloseTo(back.background, 0.005));
}

TEST_F(MaterialTest, AnExportersMaskCutsHoles) {
    const Scene scene = with_files({}, std::array{source_path("tests/data/exporters/cutout.obj").string()}, 0);
    Scene solid = scene;
    solid.material.alpha = Alpha::opaque;
    const auto background_pixels = [&](const Scene& of) {
        const Image image = draw(of);
        return std::ranges::count(image.pixels, image.at(0, 0));
    };
    EXPECT_GT(background_pixels(scene), background_pixels(solid) + 500);
    EXPECT_LT(background_pixels(scene), 128 * 128 - 500);
}

TEST_F(MaterialTest, FramingFillsTheViewWhateverTheMeshsSizeAndPlace) {
    for (const char* obj :
         {"v 900 900 900\nv 990 900 900\nv 900 920 900\nv 900 900 930\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n",
          "v 0 0 0\nv 1e-4 0 0\nv 0 9e-4 0\nf 1 2 3\n", "v -1 0 1\nv 1 0 1\nv 1 0 -1\nv -1 0 -1\nf 1 2 3 4\n",
          "v 0 -1 1\nv 0 1 1\nv 0 1 -1\nv 0 -1 -1\nf 1 2 3 4\n"})
        for (const glm::ivec2 size : {glm::ivec2(120, 100), {60, 140}}) {
            const Scene scene = with_mesh(obj, scene_with(R"("camera": {"frame": true}, "mesh": {"fit": false})"));
            const Rect rect = covered(draw(scene, 0, size, 4));
            const glm::vec2 share = glm::vec2(rect.size) / glm::vec2(size);
            EXPECT_THAT(std::max(share.x, share.y), testing::AllOf(testing::Gt(0.78), testing::Lt(0.92))) << obj;
            EXPECT_GT(std::min(rect.size.x, rect.size.y), 4) << obj;
        }
    EXPECT_THAT(problems, testing::IsEmpty()); // No flat mesh is seen from behind.
}

TEST_F(MaterialTest, TheStudioPutsAnyMeshOnItsFloor) {
    Scene scene = with_mesh("v 5 7 5\nv 9 7 5\nv 5 9 5\nv 5 7 8\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n",
                            load_preset("studio", problems));
    scene.mesh.fit = false;
    EXPECT_GT(probe(scene, {64, 64}).color.r, 0.5);
    const Probe floor = probe(scene, {64, 126});
    EXPECT_TRUE(floor.is_floor);
    EXPECT_NEAR(floor.position.y, 7, 0.02);
}

} // namespace
} // namespace shadelab::test
