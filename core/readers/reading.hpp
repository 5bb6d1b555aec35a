#pragma once

#include "core/base/problem.hpp"
#include "core/mesh/polygons.hpp"
#include "core/os/path.hpp"

namespace shadelab {

/// What a reader has found in a mesh file so far.
struct Reading {
    Path file;
    Polygons polygons;
    bool linear_colors = false;
    std::vector<std::string> embedded_images;
    std::vector<std::string> left_out; ///< Such as "animation". One warning names them all.
    Problems warnings;
    std::vector<Path> dependencies;

    [[nodiscard]] Path folder() const;

    // These drop what is there already, and what passes the number that anyone would read.
    void leave_out(std::string_view what);
    void warn(Problem problem);

    /// Returns whether the file is a new dependency.
    bool depend_on(const Path& other);

    /// Takes an image file's bytes, and returns the name by which a material can use it.
    [[nodiscard]] std::string embed(std::string bytes);

    /// The path of a map that `place` (a file and a line) names. A missing one gets a warning there, and is waited for.
    [[nodiscard]] std::optional<Path> find_map(std::string_view written, Problem place = {});
};

/// The share of a load's time that goes to reading, for the progress bar.
inline constexpr float reading_share = 0.7F;

/// For a loop over a file's items, of which it reports only a few.
inline void report_item(Progress& progress, std::uint64_t item, std::uint64_t done, std::uint64_t total) {
    if (item % 16384 == 0) progress.report(reading_share * static_cast<float>(done) / static_cast<float>(total));
}

[[noreturn]] void refuse_mesh(std::string message, int line = 0);

/// What a file unpacks to, instances counted. Add to it before setting memory aside.
struct Tally {
    std::uint64_t vertices = 0, triangles = 0;

    /// Refuses what passes the limits.
    void add(std::uint64_t more_vertices, std::uint64_t more_triangles, std::uint64_t instances = 1);
};

void check_node_depth(std::size_t depth);

/// Sets aside room for so many positions and triangles.
void reserve(Polygons& polygons, const Tally& tally);

} // namespace shadelab
