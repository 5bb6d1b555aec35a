#include "core/mesh/polygons.hpp"

#include "core/mesh/doubled_faces.hpp"
#include "core/mesh/normals.hpp"
#include "core/mesh/triangulate.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <future>
#include <numeric>

namespace shadelab {
namespace {

/// Of the positions that faces use: a stray vertex must not shrink the picture.
struct Bounds {
    glm::dvec3 min{std::numeric_limits<double>::max()};
    glm::dvec3 max{std::numeric_limits<double>::lowest()};
    glm::dvec3 centre{0};
    double radius = 0; ///< About the centre.
};

Bounds find_bounds(const Polygons& polygons) {
    std::vector<std::uint8_t> used(polygons.positions.size());
    for (const Corner& corner : polygons.corners)
        used[corner.position] = 1;
    Bounds bounds;
    for (std::size_t i = 0; i < used.size(); ++i) {
        if (used[i] == 0) continue;
        bounds.min = glm::min(bounds.min, polygons.positions[i]);
        bounds.max = glm::max(bounds.max, polygons.positions[i]);
    }
    bounds.centre = (bounds.min + bounds.max) / 2.0;
    for (std::size_t i = 0; i < used.size(); ++i)
        if (used[i] != 0) bounds.radius = std::max(bounds.radius, glm::distance(polygons.positions[i], bounds.centre));
    return bounds;
}

/// Missing UVs are projected from the side of the bounding cube that a face looks at.
std::uint32_t cube_side_facing(glm::dvec3 normal) {
    const int axis = longest_axis(normal);
    return 2 * axis + (normal[axis] < 0 ? 1 : 0);
}

/// Turns faces into indexed triangles, with one vertex for all the corners that agree in everything.
class MeshWriter {
public:
    MeshWriter(const Polygons& source, const Bounds& bounds, bool fit)
        : source_(source), bounds_(bounds), newest_(source.positions.size(), no_index) {
        if (fit) origin_ = bounds_.centre;
        if (fit && bounds_.radius > 0) scale_ = 1 / bounds_.radius;
        const glm::dvec3 extent = bounds_.max - bounds_.min;
        if (bounds_.radius > 0) uv_scale_ = 1 / extent[longest_axis(extent)];

        const std::size_t most = std::max({source.positions.size(), source.uvs.size(), source.normals.size()});
        const std::size_t vertices = std::min(most * 4, source.corners.size());
        vertices_.reserve(vertices);
        mesh_.positions.reserve(vertices);
        mesh_.normals.reserve(vertices);
        mesh_.uvs.reserve(vertices);
        mesh_.colors.reserve(source.colors.empty() ? 0 : vertices);
        mesh_.indices.reserve(3 * (source.corners.size() - 2 * std::size_t{source.face_count()}));
    }

    void start_part(const FaceMaterial& material) {
        mesh_.parts.push_back({static_cast<std::uint32_t>(mesh_.indices.size()), 0, material.settings});
        if (material.uv_transform != uv_transform_) first_shared_ = static_cast<std::uint32_t>(vertices_.size());
        uv_transform_ = material.uv_transform;
    }

    void add_face(std::span<Corner> face) {
        if (std::ranges::find(face, no_index, &Corner::uv) != face.end()) {
            const std::uint32_t side = cube_side_facing(area_vector(face, source_.positions));
            for (Corner& corner : face)
                corner.uv = first_projected_uv + side;
        }
        if (face.size() == 3) return add_triangle(face[0], face[1], face[2]);
        triangulate(face, source_.positions, triangles_);
        for (const Triangle& triangle : triangles_)
            add_triangle(face[triangle[0]], face[triangle[1]], face[triangle[2]]);
    }

    [[nodiscard]] Mesh finish() && {
        mesh_.measures.triangles = mesh_.indices.size() / 3;
        mesh_.measures.min = bounds_.min;
        mesh_.measures.max = bounds_.max;
        mesh_.radius = static_cast<float>(std::sqrt(squared_radius_));
        return std::move(mesh_);
    }

private:
    /// UV indices from here on stand for the `cube_sides`.
    static constexpr std::uint32_t first_projected_uv = no_index - cube_sides.size();

    struct Vertex {
        std::uint32_t uv, normal;
        std::uint32_t older; ///< Another vertex at the same position.
    };

    void add_triangle(const Corner& a, const Corner& b, const Corner& c) {
        const std::vector<glm::dvec3>& at = source_.positions;
        mesh_.measures.area +=
            glm::length(glm::cross(at[b.position] - at[a.position], at[c.position] - at[a.position])) / 2;
        for (const Corner* corner : {&a, &b, &c})
            mesh_.indices.push_back(vertex_for(*corner));
        mesh_.parts.back().index_count += 3;
    }

    std::uint32_t vertex_for(const Corner& corner) {
        // The hub of a fan can have any number of vertices. A repeated one does no harm, but a long search would.
        constexpr int longest_search = 16;
        std::uint32_t index = newest_[corner.position];
        for (int i = 0; i < longest_search && index != no_index && index >= first_shared_;
             ++i, index = vertices_[index].older)
            if (vertices_[index].uv == corner.uv && vertices_[index].normal == corner.normal) return index;
        return add_vertex(corner);
    }

    std::uint32_t add_vertex(const Corner& corner) {
        const glm::dvec3 position = source_.positions[corner.position];
        const glm::dvec3 fitted = (position - origin_) * scale_;
        squared_radius_ = std::max(squared_radius_, glm::dot(fitted, fitted));
        mesh_.positions.emplace_back(fitted);
        mesh_.normals.push_back(source_.normals[corner.normal]);
        const glm::vec2 uv =
            corner.uv < first_projected_uv ? source_.uvs[corner.uv] : project(position, corner.uv - first_projected_uv);
        mesh_.uvs.push_back(uv_transform_ * glm::vec3(uv, 1));
        if (!source_.colors.empty()) mesh_.colors.push_back(source_.colors[corner.position]);
        vertices_.push_back({corner.uv, corner.normal, newest_[corner.position]});
        return newest_[corner.position] = static_cast<std::uint32_t>(vertices_.size() - 1);
    }

    [[nodiscard]] glm::vec2 project(glm::dvec3 position, std::uint32_t side) const {
        const glm::dvec3 offset = (position - bounds_.centre) * uv_scale_;
        return glm::dvec2(glm::dot(offset, cube_sides[side].right), glm::dot(offset, cube_sides[side].up)) + 0.5;
    }

    const Polygons& source_;
    Bounds bounds_;
    glm::dvec3 origin_{0};
    double scale_ = 1;
    double uv_scale_ = 1;
    double squared_radius_ = 0;
    glm::mat3x2 uv_transform_{1};
    std::uint32_t first_shared_ = 0;    ///< The vertices before it have UVs under another transform.
    std::vector<std::uint32_t> newest_; ///< For each position, the last vertex that was made of it.
    std::vector<Vertex> vertices_;
    std::vector<Triangle> triangles_;
    Mesh mesh_;
};

Mesh write_mesh(Polygons& polygons, const Bounds& bounds, bool fit, Progress& progress) {
    std::vector<std::size_t> runs(polygons.runs.size());
    std::iota(runs.begin(), runs.end(), 0);
    std::ranges::stable_sort(runs, {}, [&](std::size_t run) { return polygons.runs[run].material; });

    MeshWriter writer(polygons, bounds, fit);
    const float start = progress.fraction();
    const float share_per_face = (1 - start) / static_cast<float>(polygons.face_count());
    std::uint32_t material = no_index;
    std::uint32_t done = 0;
    for (const std::size_t run : runs) {
        for (std::uint32_t face = polygons.runs[run].first_face, end = polygons.run_end(run); face < end; ++face) {
            if (done++ % 4096 == 0) progress.report(start + share_per_face * static_cast<float>(done - 1));
            if (material != polygons.runs[run].material) {
                material = polygons.runs[run].material;
                writer.start_part(polygons.materials[material]);
            }
            writer.add_face(polygons.face(face));
        }
    }
    progress.report(1);
    return std::move(writer).finish();
}

} // namespace

Mesh build_mesh(Polygons polygons, MeshOptions options, Progress& progress) {
    constexpr std::uint32_t worth_a_thread = 50'000;
    const std::launch policy = polygons.face_count() < worth_a_thread ? std::launch::deferred : std::launch::async;
    auto measuring = std::async(policy, find_bounds, std::cref(polygons));
    auto search = std::async(policy, find_doubled_faces, std::cref(polygons));
    supply_normals(polygons, options.normals, progress);
    const Bounds bounds = measuring.get();
    // Doubled faces are too rare to wait for.
    Mesh mesh = write_mesh(polygons, bounds, options.fit, progress);
    const std::vector<bool> doubled = search.get();
    if (doubled.empty()) return mesh;
    mesh = {};
    hide_backs(polygons, doubled);
    return write_mesh(polygons, bounds, options.fit, progress);
}

} // namespace shadelab
