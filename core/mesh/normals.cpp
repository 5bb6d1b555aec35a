#include "core/mesh/normals.hpp"

#include "core/mesh/position_set.hpp"
#include "core/mesh/triangulate.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <numeric>

namespace shadelab {
namespace {

/// Faces that meet at more than 50 degrees have a sharp edge between them.
constexpr float sharp_edge_cosine = 0.643F;

/// Any smoothing group that is not special.
constexpr std::uint32_t one_group = 1;

/// For each position, the first one that equals it.
std::vector<std::uint32_t> weld(const Polygons& polygons, Progress& progress) {
    std::vector<std::uint32_t> first(polygons.positions.size());
    std::iota(first.begin(), first.end(), 0);
    if (polygons.is_welded) return first;
    PositionSet known(polygons.positions, first.size());
    for (std::uint32_t i = 0; i < first.size(); ++i) {
        check_for_cancel(progress, i);
        first[i] = known.first_like(i);
    }
    return first;
}

/// Sums of face normals: at each position, one for each set of faces that blend there.
class NormalSums {
public:
    NormalSums(const Polygons& polygons, Progress& progress)
        : welded_(weld(polygons, progress)), newest_(welded_.size(), no_index) {
        sums_.reserve(welded_.size() * 2);
    }

    /// Adds a face's unit normal, or zero if it has no area, at one of its corners. Returns the index of the sum.
    std::uint32_t add(std::uint32_t position, std::uint32_t face, glm::vec3 normal, std::uint32_t smoothing) {
        std::uint32_t& newest = newest_[welded_[position]];
        std::uint32_t index = newest;
        while (index != no_index && !blends(sums_[index], normal, smoothing))
            index = sums_[index].older;
        if (index == no_index) {
            sums_.push_back({.smoothing = smoothing, .older = newest});
            index = newest = static_cast<std::uint32_t>(sums_.size() - 1);
        }
        if (sums_[index].last_face != face) sums_[index].total += normal;
        sums_[index].last_face = face;
        return index;
    }

    /// Zero where faces cancel out, as the two sides of a sheet do.
    [[nodiscard]] glm::vec3 direction(std::uint32_t index) const {
        const float length = glm::length(sums_[index].total);
        return length > 1e-5F ? sums_[index].total / length : glm::vec3(0);
    }

    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(sums_.size()); }

private:
    struct Sum {
        glm::vec3 total{0};
        std::uint32_t smoothing = 0;
        std::uint32_t older = no_index; ///< Another sum at the same position.
        std::uint32_t last_face = no_index;
    };

    static bool blends(const Sum& sum, glm::vec3 normal, std::uint32_t smoothing) {
        if (sum.smoothing != smoothing) return false;
        const float along = glm::dot(sum.total, normal);
        return along * std::abs(along) >= sharp_edge_cosine * sharp_edge_cosine * glm::dot(sum.total, sum.total) ||
               smoothing != smoothing_by_angle || normal == glm::vec3(0);
    }

    std::vector<std::uint32_t> welded_, newest_;
    std::vector<Sum> sums_;
};

glm::vec3 face_normal(Polygons& polygons, std::uint32_t face) {
    const glm::dvec3 area = area_vector(polygons.face(face), polygons.positions);
    const double length = glm::length(area);
    return area * (length > 0 ? 1 / length : 0);
}

bool lacks_normal(const Corner& corner, std::span<const glm::vec3> normals) {
    return corner.normal == no_index || normals[corner.normal] == glm::vec3(0);
}

void supply_blended_normals(Polygons& polygons, Normals mode, Progress& progress) {
    NormalSums sums(polygons, progress);
    const auto given = static_cast<std::uint32_t>(polygons.normals.size());
    for (std::size_t run = 0; run < polygons.runs.size(); ++run) {
        const std::uint32_t smoothing = mode == Normals::smooth ? one_group : polygons.runs[run].smoothing;
        if (smoothing == smoothing_off) continue;
        for (std::uint32_t face = polygons.runs[run].first_face; face < polygons.run_end(run); ++face) {
            check_for_cancel(progress, face);
            const glm::vec3 normal = face_normal(polygons, face);
            for (Corner& corner : polygons.face(face)) {
                const std::uint32_t sum = sums.add(corner.position, face, normal, smoothing);
                if (lacks_normal(corner, polygons.normals)) corner.normal = given + sum;
            }
        }
    }
    polygons.normals.reserve(given + sums.size());
    for (std::uint32_t sum = 0; sum < sums.size(); ++sum)
        polygons.normals.push_back(sums.direction(sum));
}

void supply_face_normals(Polygons& polygons, Progress& progress) {
    for (std::uint32_t face = 0; face < polygons.face_count(); ++face) {
        check_for_cancel(progress, face);
        const auto own = static_cast<std::uint32_t>(polygons.normals.size());
        for (Corner& corner : polygons.face(face)) {
            if (!lacks_normal(corner, polygons.normals)) continue;
            if (polygons.normals.size() == own) {
                const glm::vec3 normal = face_normal(polygons, face);
                polygons.normals.push_back(normal == glm::vec3(0) ? glm::vec3(0, 0, 1) : normal);
            }
            corner.normal = own;
        }
    }
}

} // namespace

void supply_normals(Polygons& polygons, Normals mode, Progress& progress) {
    if (mode != Normals::automatic) {
        polygons.normals.clear();
        for (Corner& corner : polygons.corners)
            corner.normal = no_index;
    }
    if (std::ranges::none_of(polygons.corners, [&](const Corner& c) { return lacks_normal(c, polygons.normals); }))
        return;
    if (mode != Normals::face) supply_blended_normals(polygons, mode, progress);
    supply_face_normals(polygons, progress);
}

} // namespace shadelab
