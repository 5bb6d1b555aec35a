#include "core/scene/framing.hpp"
#include "core/scene/open.hpp"
#include "tests/render/inspect_test.hpp"

// Each file of tests/data/exporters stands for one habit of exporters. Most are a square that faces the camera.

namespace shadelab::test {
namespace {

using glm::vec3;

class Exporters : public InspectTest {
protected:
    Scene scene_of(const std::string& name) {
        const std::string path = source_path("tests/data/exporters/" + name + ".obj");
        return open_files({&path, 1}, problems);
    }
    Image picture(const std::string& name) {
        Image image = draw(scene_of(name));
        EXPECT_THAT(problems, testing::IsEmpty());
        return image;
    }
    /// In the square's top left quarter.
    vec3 color(const std::string& name) { return to_float(picture(name).at(50, 50)); }
};

/// Which channels of a pixel are lit.
glm::bvec3 hue(glm::u8vec4 pixel) {
    return glm::greaterThan(vec3(pixel), vec3(std::max({pixel.r, pixel.g, pixel.b})) * 0.6F);
}

TEST_F(Exporters, AShininessOfZeroMeansNoHighlight) {
    EXPECT_THAT(color("meshlab"), CloseTo(vec3(0.5, 0, 0), 0.03));
}

TEST_F(Exporters, OnlyTheBrightPartOfAnEmissionMapGlows) {
    EXPECT_THAT(color("glow"), CloseTo(vec3(0.58, 0, 0), 0.03));
}

TEST_F(Exporters, OfTwoFacesInOnePlaceTheOneThatFacesTheEyeShows) {
    EXPECT_THAT(color("two-sided"), CloseTo(vec3(0.48, 0.19, 0.14), 0.03));
    EXPECT_TRUE(picture("two-sided") == picture("unused-nan"));
}

TEST_F(Exporters, FacesSeenFromBehindGetAWarning) {
    static_cast<void>(draw(scene_of("back")));
    ASSERT_EQ(problems.size(), 1);
    EXPECT_THAT(problems[0].message, testing::HasSubstr("point away"));
}

TEST_F(Exporters, AClosedMeshGetsThatWarningOnlyIfItIsInsideOut) {
    const TempDir folder;
    const std::string corners = "OFF 4 4 0\n1 1 1\n1 -1 -1\n-1 1 -1\n-1 -1 1\n";
    static_cast<void>(
        draw({.mesh = {.file = folder.write("out.off", corners + "3 0 1 2\n3 0 3 1\n3 0 2 3\n3 1 3 2\n")}}));
    EXPECT_THAT(problems, testing::IsEmpty());
    static_cast<void>(
        draw({.mesh = {.file = folder.write("in.off", corners + "3 2 1 0\n3 1 3 0\n3 3 2 0\n3 2 3 1\n")}}));
    ASSERT_EQ(problems.size(), 1);
    EXPECT_THAT(problems[0].message, testing::HasSubstr("point away"));
}

TEST_F(Exporters, AFloorIsFramedFromAbove) {
    Scene scene = scene_of("floor");
    scene.camera.frame = true;
    const Probe middle = probe(with_camera_placed(scene, options.size, assets, progress), {64, 64});
    ASSERT_TRUE(middle.hit);
    EXPECT_GT(glm::dot(middle.normal, middle.to_eye), 0.3);
}

TEST_F(Exporters, AMapIsFoundWithAnOptionAfterItsName) {
    EXPECT_THAT(prepare(scene_of("bm-after")).materials.at(0).front.normal_map, testing::EndsWith("/nrm.png"));
    EXPECT_GT(color("bm-after").r, 0.1);
}

TEST_F(Exporters, ALibrarysOnlyMaterialServesWithNoUsemtlAndATiffAsAPng) {
    EXPECT_THAT(color("no-usemtl"), CloseTo(vec3(0.58, 0, 0), 0.03));
    EXPECT_TRUE(picture("tiff") == picture("no-usemtl"));
}

TEST_F(Exporters, AScaledMapRepeats) {
    const Image image = picture("tiled");
    int across = 0;
    int down = 0;
    for (int i = 36; i < 92; ++i) {
        across += hue(image.at(i, 38)) != hue(image.at(i + 1, 38)) && hue(image.at(i + 1, 38)) == glm::bvec3(0, 1, 0);
        down += hue(image.at(38, i)) != hue(image.at(38, i + 1)) && hue(image.at(38, i + 1)) == glm::bvec3(0, 0, 1);
    }
    EXPECT_EQ(across, 3);
    EXPECT_EQ(down, 3);
}

TEST_F(Exporters, ZBrushsColoursPaintTheCorners) {
    const Image image = picture("mrgb");
    EXPECT_EQ(hue(image.at(35, 92)), glm::bvec3(1, 0, 0));
    EXPECT_EQ(hue(image.at(92, 92)), glm::bvec3(0, 1, 0));
    EXPECT_EQ(hue(image.at(92, 35)), glm::bvec3(0, 0, 1));
    EXPECT_EQ(hue(image.at(35, 35)), glm::bvec3(1, 1, 0));
}

} // namespace
} // namespace shadelab::test
