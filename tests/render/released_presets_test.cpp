// Each preset in tests/data/saved/edited-built-ins was saved by version 1.0.0, and carries an edited copy of one of its
// built-in files. The picture beside it holds its views in a row, as that version drew them. The old copy must go on
// working beside new versions of the other files.
#include "core/image/codec.hpp"
#include "core/image/compare.hpp"
#include "core/scene/open.hpp"
#include "tests/render/render_test.hpp"

namespace shadelab::test {
namespace {

constexpr int side = 64;

Image tile(const Image& row, int index) {
    Image image({side, side});
    for (int y = 0; y < side; ++y)
        for (int x = 0; x < side; ++x)
            image.at(x, y) = row.at(index * side + x, y);
    return image;
}

class EditedBuiltInTest : public RenderTest, public testing::WithParamInterface<std::string> {};

TEST_P(EditedBuiltInTest, StillGivesItsPicture) {
    const Path stem = source_path("tests/data/saved/edited-built-ins/" + GetParam());
    const Scene scene = load_preset(stem + ".json", problems);
    const Image row = std::get<Image>(read_image(stem + ".png"));
    ASSERT_EQ(scene.shaders.carried.size(), 1);
    ASSERT_EQ(row.size, glm::ivec2(side * std::ssize(scene.views), side));

    // Drivers may filter textures a little differently.
    constexpr double same = 0.004;
    for (int view = 0; view < std::ssize(scene.views); ++view)
        EXPECT_LT(measure_difference(draw(scene, view, {side, side}), tile(row, view)).rmse, same) << "view " << view;
    EXPECT_THAT(problems, testing::IsEmpty());

    Scene unedited = scene;
    unedited.shaders.carried.clear();
    EXPECT_GT(measure_difference(draw(unedited, 0, {side, side}), tile(row, 0)).rmse, 4 * same);
}

INSTANTIATE_TEST_SUITE_P(Released, EditedBuiltInTest,
                         testing::Values("lighting", "lit-frag", "lit-vert", "maps", "model"), [](const auto& preset) {
                             std::string name = preset.param;
                             std::ranges::replace(name, '-', '_');
                             return name;
                         });

} // namespace
} // namespace shadelab::test
