#include "core/image/codec.hpp"
#include "core/image/compare.hpp"
#include "core/image/patterns.hpp"
#include "tests/support/bytes.hpp"
#include "tests/support/files.hpp"

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>
#include <gmock/gmock.h>

#include <cmath>

namespace shadelab::test {
namespace {

using testing::HasSubstr;

std::filesystem::path sample(const std::string& name) {
    return source_path("tests/data/images/" + name);
}

/// Each of these is red and green above blue and yellow, at an odd width.
class ImageFormat : public testing::TestWithParam<std::string> {};

TEST_P(ImageFormat, IsReadTheRightWayUpWithNoSkew) {
    const Image image = std::get<Image>(read_image(sample(GetParam())));
    const glm::ivec2 last = image.size - 1;
    const auto is = [&](int x, int y, glm::vec3 color) { return glm::distance(glm::vec3(image.at(x, y)), color) < 8; };
    EXPECT_TRUE(is(0, 0, {255, 0, 0}));
    EXPECT_TRUE(is(last.x, 0, {0, 255, 0}));
    EXPECT_TRUE(is(0, last.y, {0, 0, 255}));
    EXPECT_TRUE(is(last.x, last.y, {255, 255, 0}));
}

TEST_P(ImageFormat, CutShortIsAnErrorThatNamesTheFile) {
    const std::string bytes = read_bytes(sample(GetParam()));
    const TempDir folder;
    const std::size_t lost = GetParam().ends_with(".tif") ? 100 : 20; // These end in tags that no pixel needs.
    for (const std::size_t size : {std::size_t{0}, std::size_t{10}, bytes.size() / 2, bytes.size() - lost}) {
        const std::string path = folder.write(GetParam(), bytes.substr(0, size));
        EXPECT_EQ(problem_of([&] { static_cast<void>(read_image(path)); }).file, path) << size;
    }
}

INSTANTIATE_TEST_SUITE_P(All, ImageFormat,
                         testing::Values("palette.png", "interlaced.png", "alpha.png", "baseline.jpg",
                                         "progressive.jpg", "bottom-up.tga", "top-down.tga", "padded.bmp", "lzw.tif",
                                         "palette.tif", "tiled-planes.tif", "lossless.webp", "still.gif", "binary.ppm",
                                         "text.ppm", "plain.dds", "bc1.dds", "bc3.dds"));

TEST(Images, KeepGreyAlphaAndSixteenBits) {
    EXPECT_EQ(std::get<Image>(read_image(sample("grey.png"))).at(1, 0), glm::u8vec4(100, 100, 100, 255));
    EXPECT_EQ(std::get<Image>(read_image(sample("alpha.png"))).at(0, 0).a, 128);
    EXPECT_EQ(std::get<DeepImage>(read_image(sample("grey16.png"))).at(1, 0), glm::u16vec4(1000, 1000, 1000, 65535));
}

TEST(Images, AreKnownByTheirContent) {
    const TempDir folder;
    for (const char* name : {"lzw.tif", "lossless.webp", "still.gif", "text.ppm", "plain.dds"})
        EXPECT_EQ(read_image(folder.write("a.jpg", read_bytes(sample(name)))), read_image(sample("palette.png")))
            << name;
}

/// One row of two pixels with a grey channel, not compressed.
std::string exr_of(float left, float right) {
    const auto ints = [](std::initializer_list<int> numbers) { return bytes_of(numbers); };
    const auto attribute = [&](const std::string& name, const std::string& type, const std::string& value) {
        return name + '\0' + type + '\0' + ints({static_cast<int>(value.size())}) + value;
    };
    const std::string zero(1, '\0');
    const std::string header =
        ints({20000630, 2}) + attribute("channels", "chlist", 'Y' + zero + ints({2, 0, 1, 1}) + zero) +
        attribute("compression", "compression", zero) + attribute("dataWindow", "box2i", ints({0, 0, 1, 0})) +
        attribute("displayWindow", "box2i", ints({0, 0, 1, 0})) + attribute("lineOrder", "lineOrder", zero) + zero;
    return header + ints({static_cast<int>(header.size()) + 8, 0, 0, 8}) + bytes_of({left, right});
}

TEST(Images, OfHighRangeKeepValuesPastOneAndAreRefusedWhenCut) {
    const std::string hdr = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n\x80\x80\x80\x7F\x80\x80\x80\x86";
    for (const std::string& bytes : {hdr, exr_of(0.25F, 32)}) {
        EXPECT_THAT(std::get<FloatImage>(decode_image("a", bytes)).pixels,
                    testing::ElementsAre(glm::vec4(glm::vec3(0.25), 1), glm::vec4(glm::vec3(32), 1)));
        for (const std::size_t size : {std::size_t{12}, bytes.size() / 2, bytes.size() - 3})
            EXPECT_EQ(problem_of([&] { static_cast<void>(decode_image("a", bytes.substr(0, size))); }).file, "a");
    }
    EXPECT_THAT(std::get<FloatImage>(decode_image("a", exr_of(std::nanf(""), -1))).pixels,
                testing::Each(glm::vec4(0, 0, 0, 1)));
}

TEST(Images, OfAnotherKindOrPastTheLimitAreRefused) {
    const TempDir folder;
    const auto refusal = [&](std::string_view bytes) {
        return problem_of([&] { static_cast<void>(read_image(folder.write("a.png", bytes))); }).message;
    };
    EXPECT_THAT(refusal("%PDF-1.7\nThis is no picture.\n"), HasSubstr("PNG"));
    EXPECT_THAT(refusal(encode_png(Image({max_image_side + 1, 1}))), HasSubstr("16384"));
}

TEST(Images, AWrittenPngReadsBackTheSame) {
    const Image image = make_pattern("uv-grid").value();
    const TempDir folder;
    EXPECT_EQ(std::get<Image>(read_image(folder.write("a.png", encode_png(image)))), image);
}

TEST(Difference, ItsRegionIsTheSmallestThatHoldsIt) {
    const Image plain({9, 7}, {1, 2, 3, 255});
    Image marked = plain;
    EXPECT_EQ(differing_region(plain, marked).area(), 0);
    marked.at(8, 1).r = 0;
    EXPECT_EQ(differing_region(plain, marked), (Rect{{8, 1}, {1, 1}}));
    marked.at(2, 5).a = marked.at(4, 6).g = 0;
    EXPECT_EQ(differing_region(plain, marked), (Rect{{2, 1}, {7, 6}}));
}

TEST(Difference, IsTakenOverThreeChannelsOfEveryPixel) {
    const Image black({2, 2}, {0, 0, 0, 255});
    Image other = black;
    other.at(1, 0) = {51, 0, 0, 0};
    const Difference difference = measure_difference(black, other);
    EXPECT_NEAR(difference.max, 0.2, 1e-9);
    EXPECT_NEAR(difference.rmse, std::sqrt(0.04 / 12), 1e-9);
    EXPECT_NEAR(difference.psnr.value(), 10 * std::log10(12 / 0.04), 1e-6);
    EXPECT_EQ(measure_difference(black, black).psnr, std::nullopt);
    EXPECT_EQ(heat_map(black, other, 5).at(1, 0), heat_color(1));
    EXPECT_EQ(heat_map(black, other, 5).at(0, 0), heat_color(0));
}

} // namespace
} // namespace shadelab::test
