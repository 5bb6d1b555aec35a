#include "core/draw/tiling.hpp"

#include <algorithm>
#include <cstdint>

namespace shadelab {
namespace {

/// The iterations that one attempt may take in all: about 0.1 s on two cores of llvmpipe, for a small loop body.
constexpr std::int64_t iterations_per_attempt = 32'000'000;

/// Below this, the cost of an attempt outweighs its work.
constexpr std::int64_t smallest_tile = 4096;

std::vector<Rect> halves(Rect region) {
    const int axis = region.size.x >= region.size.y ? 0 : 1;
    Rect first = region;
    Rect second = region;
    first.size[axis] /= 2;
    second.corner[axis] += first.size[axis];
    second.size[axis] -= first.size[axis];
    return {first, second};
}

std::vector<Rect> pieces(Rect region) {
    if (region.area() <= smallest_tile) return {region};
    std::vector<Rect> result;
    for (const Rect& half : halves(region))
        for (const Rect& piece : half.area() <= smallest_tile ? std::vector{half} : halves(half))
            result.push_back(piece);
    return result;
}

std::int64_t first_limit(Rect whole) {
    return std::max(iterations_per_attempt / std::max(whole.area(), std::int64_t{1}), std::int64_t{1});
}

struct Walk {
    int full_limit;
    int first_level;
    const Attempt& attempt;
    Coverage coverage;

    void visit(Rect region, std::int64_t iterations, int level) {
        const auto limit = static_cast<int>(std::min<std::int64_t>(iterations, full_limit));
        if (level >= first_level || limit == full_limit) {
            const std::optional<Overrun> overrun = attempt(region, limit);
            if (!overrun) {
                coverage.tiles.push_back(region);
                coverage.level = std::max(coverage.level, level);
                return;
            }
            coverage.overrun = limit == full_limit ? overrun : attempt({overrun->where, {1, 1}}, full_limit);
        }
        for (const Rect& piece : pieces(region))
            if (!coverage.overrun) visit(piece, iterations * 4, level + 1);
    }
};

} // namespace

Coverage cover(Rect whole, int full_limit, int first_level, const Attempt& attempt) {
    Walk walk{full_limit, first_level, attempt, {}};
    walk.visit(whole, first_limit(whole), 0);
    return std::move(walk.coverage);
}

int level_allowing(std::int64_t iterations, Rect whole) {
    int level = 0;
    for (std::int64_t limit = first_limit(whole); limit < iterations; limit *= 4)
        ++level;
    return level;
}

} // namespace shadelab
