#include "app/ui/damage.hpp"
#include "app/ui/imgui_versions.hpp"

#include <glm/common.hpp>
#include <imgui.h>

#include <algorithm>
#include <array>
#include <bit>
#include <span>

namespace shadelab {
namespace {

constexpr int cell_side = 32;
/// Each region costs a pass over the vertices that touch it.
constexpr std::size_t most_regions = 16;

std::uint64_t mixed(std::uint64_t hash, std::uint64_t word) {
    return std::rotl((hash ^ word) * 0x9E3779B97F4A7C15U, 29);
}

std::uint64_t mixed(std::uint64_t hash, ImVec2 pair) {
    return mixed(hash, std::bit_cast<std::uint64_t>(pair));
}

/// The least and the greatest corner of the triangle that starts at a command's index `first`.
std::pair<glm::vec2, glm::vec2> triangle_bounds(const ImDrawList& list, const ImDrawCmd& command, unsigned first) {
    glm::vec2 low(FLT_MAX);
    glm::vec2 high(-FLT_MAX);
    for (const ImDrawIdx index : std::span(list.IdxBuffer.Data + command.IdxOffset + first, 3)) {
        const ImVec2 place = list.VtxBuffer.Data[command.VtxOffset + index].pos;
        low = glm::min(low, {place.x, place.y});
        high = glm::max(high, {place.x, place.y});
    }
    return {low, high};
}

/// In whole pixels, so that an edge falls in the same place however the window is cut up.
Rect clipped(Rect region, ImVec4 clip) {
    const glm::vec2 least = region.corner, greatest = region.corner + region.size;
    const glm::ivec2 low = glm::clamp(glm::floor(glm::vec2(clip.x, clip.y)), least, greatest);
    const glm::ivec2 high = glm::clamp(glm::floor(glm::vec2(clip.z, clip.w)), least, greatest);
    return {low, high - low};
}

/// Clipped to `part`, and without the triangles at either end that miss it.
ImDrawCmd cut_to(Rect part, const ImDrawList& list, ImDrawCmd command) {
    const glm::vec2 least = part.corner, greatest = part.corner + part.size;
    const auto misses = [&](unsigned first) {
        const auto [low, high] = triangle_bounds(list, command, first);
        return high.x < least.x || high.y < least.y || low.x > greatest.x || low.y > greatest.y;
    };
    while (command.ElemCount > 0 && misses(command.ElemCount - 3))
        command.ElemCount -= 3;
    for (; command.ElemCount > 0 && misses(0); command.ElemCount -= 3)
        command.IdxOffset += 3;
    command.ClipRect = {least.x, least.y, greatest.x, greatest.y};
    return command;
}

struct Grid {
    glm::ivec2 size; ///< In cells.
    std::vector<std::uint64_t> hashes = std::vector<std::uint64_t>(static_cast<std::size_t>(size.x) * size.y);

    /// Calls `visit` with the index of each cell that a box of pixels touches.
    void for_cells(glm::vec2 low, glm::vec2 high, const auto& visit) const {
        if (!(low.x < high.x && low.y < high.y)) return;
        const glm::ivec2 first = glm::clamp(low / float{cell_side}, {0, 0}, glm::vec2(size));
        const glm::ivec2 end = glm::clamp(glm::ceil(high / float{cell_side}), {0, 0}, glm::vec2(size));
        for (int y = first.y; y < end.y; ++y)
            for (int x = first.x; x < end.x; ++x)
                visit(y * size.x + x);
    }

    void add(const ImDrawList& list, const ImDrawCmd& command) {
        const ImVec4 clip = command.ClipRect;
        const std::uint64_t state = mixed(mixed(texture_key(command), ImVec2(clip.x, clip.y)), ImVec2(clip.z, clip.w));
        if (command.UserCallback != nullptr)
            for_cells({clip.x, clip.y}, {clip.z, clip.w}, [&](int cell) { hashes[cell] = mixed(hashes[cell], state); });
        for (unsigned first = 0; first < command.ElemCount; first += 3) {
            std::uint64_t hash = state;
            for (const ImDrawIdx index : std::span(list.IdxBuffer.Data + command.IdxOffset + first, 3)) {
                const ImDrawVert& vertex = list.VtxBuffer.Data[command.VtxOffset + index];
                hash = mixed(hash, mixed(mixed(vertex.col, vertex.pos), vertex.uv));
            }
            const auto [low, high] = triangle_bounds(list, command, first);
            for_cells(glm::max(low, {clip.x - 1, clip.y - 1}), glm::min(high, {clip.z + 1, clip.w + 1}),
                      [&](int cell) { hashes[cell] = mixed(hashes[cell], hash); });
        }
    }
};

/// Runs of marked cells along each row, joined to a run of the same span in the row above. `gap` unmarked cells do
/// not end a run.
std::vector<Rect> cover(const std::vector<bool>& marked, glm::ivec2 size, int gap) {
    std::vector<Rect> regions;
    for (int y = 0; y < size.y; ++y)
        for (int x = 0; x < size.x; ++x) {
            if (!marked[y * size.x + x]) continue;
            Rect run{{x, y}, {1, 1}};
            for (int next = x + 1; next < size.x && next <= x + 1 + gap; ++next)
                if (marked[y * size.x + next]) x = next;
            run.size.x = x + 1 - run.corner.x;
            const auto above = std::ranges::find_if(regions, [&](Rect other) {
                return other.corner + glm::ivec2(0, other.size.y) == run.corner && other.size.x == run.size.x;
            });
            if (above == regions.end())
                regions.push_back(run);
            else
                ++above->size.y;
        }
    return regions;
}

} // namespace

void Damage::add(Rect region) {
    added_.push_back(region);
}

std::vector<Rect> Damage::take(const ImDrawData& frame) {
    const glm::ivec2 size(frame.DisplaySize.x, frame.DisplaySize.y);
    Grid grid{(size + cell_side - 1) / cell_side};
    for (int i = 0; i < frame.CmdListsCount; ++i)
        for (const ImDrawCmd& command : frame.CmdLists[i]->CmdBuffer)
            grid.add(*frame.CmdLists[i], command);

    std::vector<bool> changed(grid.hashes.size(), true);
    for (std::size_t i = 0; size == size_ && i < cells_.size(); ++i)
        changed[i] = cells_[i] != grid.hashes[i];
    for (const Rect region : added_)
        grid.for_cells(region.corner, region.corner + region.size, [&](int cell) { changed[cell] = true; });
    added_.clear();
    cells_ = std::move(grid.hashes);
    size_ = size;

    std::vector<Rect> regions = cover(changed, grid.size, 0);
    if (regions.size() > most_regions) regions = cover(changed, grid.size, grid.size.x);
    for (Rect& region : regions) {
        region.corner *= cell_side;
        region.size = glm::min(region.size * cell_side, size - region.corner);
    }
    return regions;
}

std::vector<Rect> confine(ImDrawData& frame, const std::vector<Rect>& regions) {
    // From the top down, so that a region is done with at the first callback that fills it.
    std::vector<Rect> open = regions;
    for (int i = frame.CmdListsCount; i-- > 0;) {
        ImDrawList& list = *frame.CmdLists[i];
        ImVector<ImDrawCmd> confined;
        for (int k = list.CmdBuffer.Size; k-- > 0;) {
            const ImDrawCmd& command = list.CmdBuffer[k];
            std::erase_if(open, [&](Rect region) {
                const Rect part = clipped(region, command.ClipRect);
                if (part.size.x <= 0 || part.size.y <= 0) return false;
                if (const ImDrawCmd cut = cut_to(part, list, command); cut.ElemCount > 0 || cut.UserCallback != nullptr)
                    confined.push_back(cut);
                return command.UserCallback != nullptr && part.size == region.size;
            });
        }
        std::ranges::reverse(confined);
        list.CmdBuffer.swap(confined);
    }
    return open;
}

} // namespace shadelab
