#include "core/mesh/doubled_faces.hpp"

#include "core/mesh/position_set.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace shadelab {
namespace {

/// A hash of each face's edges, whatever corner it starts at. Turning a face round negates it.
std::vector<std::int64_t> oriented_hashes(const Polygons& polygons) {
    std::vector<std::uint64_t> of_position;
    of_position.reserve(polygons.positions.size());
    for (const glm::dvec3& position : polygons.positions)
        of_position.push_back(hash_of(position));

    std::vector<std::int64_t> hashes;
    hashes.reserve(polygons.face_count());
    for (std::uint32_t face = 0; face < polygons.face_count(); ++face) {
        const std::span<const Corner> corners = polygons.face(face);
        std::uint64_t from = of_position[corners.back().position];
        std::uint64_t sum = 0;
        for (const Corner& corner : corners) {
            const std::uint64_t to = of_position[corner.position];
            sum += from * std::rotl(to, 29) - to * std::rotl(from, 29);
            from = to;
        }
        hashes.push_back(static_cast<std::int64_t>(sum));
    }
    return hashes;
}

std::int64_t negated(std::int64_t hash) {
    return static_cast<std::int64_t>(0 - static_cast<std::uint64_t>(hash));
}

/// Keeps all the hashes whose negation is there too, and a small share of the others. Its bits fit in the processor's
/// cache, so it costs a fraction of a sort or a table.
void sieve(std::vector<std::int64_t>& hashes, int shift) {
    const std::size_t mask = std::bit_ceil(hashes.size() * 8 + 64) - 1;
    const auto place = [&](std::int64_t hash) { return std::rotr(static_cast<std::uint64_t>(hash), shift) & mask; };
    std::vector<bool> seen(mask + 1);
    for (const std::int64_t hash : hashes)
        seen[place(hash)] = true;
    std::erase_if(hashes, [&](std::int64_t hash) { return hash == 0 || !seen[place(negated(hash))]; });
}

} // namespace

std::vector<bool> find_doubled_faces(const Polygons& polygons) {
    std::vector<std::int64_t> doubled = oriented_hashes(polygons);
    for (const int shift : {40, 16, 28, 4})
        sieve(doubled, shift);
    std::ranges::sort(doubled);
    const auto has_twin = [&](std::int64_t hash) { return std::ranges::binary_search(doubled, negated(hash)); };
    if (std::ranges::none_of(doubled, has_twin)) return {};
    std::vector<bool> is_doubled;
    for (const std::int64_t hash : oriented_hashes(polygons))
        is_doubled.push_back(has_twin(hash));
    return is_doubled;
}

void hide_backs(Polygons& polygons, const std::vector<bool>& faces) {
    if (faces.empty()) return;
    std::map<std::uint32_t, std::uint32_t> copies;
    const auto one_sided = [&](std::uint32_t material) {
        const auto [copy, is_new] = copies.try_emplace(material, polygons.materials.size());
        if (is_new)
            polygons.materials.emplace_back(FaceMaterial(polygons.materials[material])).settings.two_sided = false;
        return copy->second;
    };
    std::vector<FaceRun> runs;
    for (std::size_t run = 0; run < polygons.runs.size(); ++run) {
        const FaceRun& old = polygons.runs[run];
        for (std::uint32_t face = old.first_face; face < polygons.run_end(run); ++face) {
            const std::uint32_t material = faces[face] ? one_sided(old.material) : old.material;
            if (face == old.first_face || runs.back().material != material)
                runs.push_back({face, material, old.smoothing});
        }
    }
    polygons.runs = std::move(runs);
}

} // namespace shadelab
