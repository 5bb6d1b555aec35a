#include "core/draw/tiling.hpp"
#include "core/image/image.hpp"

#include <gmock/gmock.h>

namespace shadelab {
namespace {

constexpr Rect screen{{0, 0}, {1281, 719}};
constexpr int limit = 50'000;

/// A shader that is light but for one pixel.
struct HeavyPixel {
    glm::ivec2 where;
    int turns;
    std::vector<long> costs;

    Coverage run(int first_level = 0) {
        costs.clear();
        return cover(screen, limit, first_level, [&](Rect region, int allowed) -> std::optional<Overrun> {
            costs.push_back(region.area() * allowed);
            const glm::ivec2 at = where - region.corner;
            const bool inside = at.x >= 0 && at.y >= 0 && at.x < region.size.x && at.y < region.size.y;
            return inside && turns > allowed ? std::optional(Overrun{where, 1}) : std::nullopt;
        });
    }
};

TEST(Tiling, ALightShaderIsDrawnOnce) {
    HeavyPixel shader{{5, 5}, 20};
    EXPECT_THAT(shader.run().tiles, testing::ElementsAre(screen));
    EXPECT_EQ(shader.costs.size(), 1U);
}

TEST(Tiling, AnEndlessLoopIsFoundInTwoAttempts) {
    HeavyPixel shader{{1280, 718}, limit + 1};
    EXPECT_EQ(shader.run().overrun.value().where, shader.where);
    EXPECT_EQ(shader.costs.size(), 2U);
}

TEST(Tiling, AHeavyShaderIsCoveredExactlyOnceByBoundedAttempts) {
    for (const int first_level : {0, 3}) {
        HeavyPixel shader{{700, 300}, limit};
        const Coverage coverage = shader.run(first_level);
        EXPECT_FALSE(coverage.overrun);
        EXPECT_THAT(shader.costs, testing::Each(testing::Le(4096L * limit)));
        Raster<int> visits(screen.size);
        for (const Rect& tile : coverage.tiles)
            for (int y = 0; y < tile.size.y; ++y)
                for (int x = 0; x < tile.size.x; ++x)
                    ++visits.at(tile.corner.x + x, tile.corner.y + y);
        EXPECT_EQ(std::ranges::count(visits.pixels, 1), screen.area());
    }
}

} // namespace
} // namespace shadelab
