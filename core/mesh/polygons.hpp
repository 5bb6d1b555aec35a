#pragma once

#include "core/base/progress.hpp"
#include "core/mesh/mesh.hpp"

#include <glm/mat3x2.hpp>

#include <array>
#include <limits>
#include <span>

namespace shadelab {

inline constexpr std::uint32_t no_index = std::numeric_limits<std::uint32_t>::max();

/// A face's corner, as indices into the lists of `Polygons`.
struct Corner {
    std::uint32_t position = 0;
    std::uint32_t uv = no_index;
    std::uint32_t normal = no_index;
};

/// Smoothing groups with a meaning of their own. Faces of any other group share normals with that group alone.
inline constexpr std::uint32_t smoothing_off = 0;
inline constexpr std::uint32_t smoothing_by_angle = no_index;

/// Settings that hold from one face up to the next run.
struct FaceRun {
    std::uint32_t first_face = 0;
    std::uint32_t material = 0;
    std::uint32_t smoothing = smoothing_by_angle;
};

struct FaceMaterial {
    MaterialSettings settings;
    glm::mat3x2 uv_transform{1}; ///< It goes into the mesh's UVs, so that every shader follows it.
};

/// A surface as a file or a shape describes it: faces of three or more corners, whose UVs and normals may be missing.
struct Polygons {
    std::vector<glm::dvec3> positions;
    std::vector<glm::vec3> colors; ///< Empty, or one for each position.
    std::vector<glm::vec2> uvs;
    std::vector<glm::vec3> normals; ///< Unit vectors; a zero one counts as missing.
    std::vector<Corner> corners;
    std::vector<std::uint32_t> face_starts{0}; ///< Into `corners`, with one more entry for the end.
    std::vector<FaceRun> runs{FaceRun{}};
    std::vector<FaceMaterial> materials{FaceMaterial{}};
    bool is_welded = false; ///< No two positions are equal, which saves a search.

    [[nodiscard]] std::uint32_t face_count() const { return static_cast<std::uint32_t>(face_starts.size() - 1); }

    [[nodiscard]] std::span<Corner> face(std::uint32_t index) {
        return {corners.data() + face_starts[index], corners.data() + face_starts[index + 1]};
    }

    [[nodiscard]] std::span<const Corner> face(std::uint32_t index) const {
        return {corners.data() + face_starts[index], corners.data() + face_starts[index + 1]};
    }

    /// One past the last face of `runs[run]`.
    [[nodiscard]] std::uint32_t run_end(std::size_t run) const {
        return run + 1 < runs.size() ? runs[run + 1].first_face : face_count();
    }

    /// For the faces that are added from now on.
    void use_material(std::uint32_t material) {
        if (runs.back().material != material) runs.push_back({face_count(), material, runs.back().smoothing});
    }

    /// Makes a face of the corners that were added since the last one.
    void end_face() { face_starts.push_back(static_cast<std::uint32_t>(corners.size())); }
};

/// The directions of rising u and v that show a picture upright and not mirrored.
struct CubeSide {
    glm::dvec3 right, up;
};

/// In the order +x, -x, +y, -y, +z, -z.
inline constexpr std::array<CubeSide, 6> cube_sides{{
    {{0, 0, -1}, {0, 1, 0}},
    {{0, 0, 1}, {0, 1, 0}},
    {{1, 0, 0}, {0, 0, -1}},
    {{1, 0, 0}, {0, 0, 1}},
    {{1, 0, 0}, {0, 1, 0}},
    {{-1, 0, 0}, {0, 1, 0}},
}};

/// Lets a loop over faces stop soon after a cancel.
inline void check_for_cancel(Progress& progress, std::uint32_t face) {
    if (face % 4096 == 0) progress.report(progress.fraction());
}

/// Measures, fits and triangulates at least one face, supplies the normals and UVs that are missing, and hides the
/// backs of doubled faces. Takes `progress` from where it stands to 1.
[[nodiscard]] Mesh build_mesh(Polygons polygons, MeshOptions options, Progress& progress);

} // namespace shadelab
