#include "tests/ui/window_test.hpp"

#include <array>
#include <random>

namespace shadelab::test {
namespace {

/// Seeded clicks, drags and keys reach the controls that no other test names.
class RandomUse : public WindowTest, public testing::WithParamInterface<unsigned> {
protected:
    glm::ivec2 somewhere(Rect region) {
        const int x = below(region.size.x);
        return region.corner + glm::ivec2(x, below(region.size.y));
    }

    void act(Rect side, Rect views) {
        constexpr std::array keys{"F7", "F8", "F10", "ctrl+t", "ctrl+w", "ctrl+k", "ctrl+z", "Escape", "Escape"};
        const glm::ivec2 control = somewhere(side);
        switch (below(10)) {
        case 0: return desktop.press(keys[below(keys.size())]);
        case 1: return desktop.wheel(control, below(2) == 0 ? 2 : -3);
        case 2: return desktop.drag(control, somewhere(side));
        case 3: return desktop.click(somewhere(views));
        default: return desktop.click(control);
        }
    }

private:
    int below(int limit) { return static_cast<int>(random_() % limit); }

    std::mt19937 random_{GetParam()};
};

TEST_P(RandomUse, LeavesAWindowThatAnswersAndASceneThatOpens) {
    start_on_preset();
    // Looked up once, so that a seed gives the same input however soon the program follows it.
    const Rect side = controls.rect("controls");
    const Rect views = controls.rect("views");
    for (int step = 0; step < 300; ++step) {
        act(side, views);
        ASSERT_TRUE(program->running()) << "at step " << step << ": " << program->err();
    }
    desktop.press("Escape Escape Escape ctrl+shift+s");
    desktop.type(std::string(folder / "after") + "\n");
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(folder / "after.json"); })) << program->err();
    EXPECT_NE(read_scene("after.json"), read_scene());
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomUse, testing::Values(1, 2, 3));

} // namespace
} // namespace shadelab::test
