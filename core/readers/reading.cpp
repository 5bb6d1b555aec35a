#include "core/readers/reading.hpp"

#include "core/os/disk.hpp"
#include "core/os/read.hpp"
#include "core/readers/locate.hpp"
#include "core/readers/mesh_file.hpp"
#include "core/readers/obj_syntax.hpp"

#include <algorithm>

namespace shadelab {

Path Reading::folder() const {
    return parent_folder(absolute_path(file));
}

void Reading::leave_out(std::string_view what) {
    constexpr std::size_t most = 20;
    if (left_out.size() < most && std::ranges::count(left_out, what) == 0) left_out.emplace_back(what);
}

void Reading::warn(Problem problem) {
    constexpr std::size_t most = 100;
    if (problem.file.empty()) problem.file = file;
    problem.severity = Severity::warning;
    if (warnings.size() < most) merge(warnings, {std::move(problem)});
}

bool Reading::depend_on(const Path& other) {
    const bool is_new = std::ranges::count(dependencies, other) == 0;
    if (is_new) dependencies.push_back(other);
    return is_new;
}

std::string Reading::embed(std::string bytes) {
    embedded_images.push_back(std::move(bytes));
    return name_of({file, embedded_images.size() - 1});
}

std::optional<Path> Reading::find_map(std::string_view written, Problem place) {
    const Path beside = place.file.empty() ? folder() : parent_folder(place.file);
    for (const std::string_view name : {written, without_comment(written)})
        for (const Path& start : {beside, folder()})
            if (auto found = locate_file(start, name)) return found;
    place.message = "the texture " + std::string(written.substr(0, 300)) +
                    (is_web_address(written) ? " is not fetched: put a copy beside the model" : " is missing");
    warn(std::move(place));
    depend_on(literal_path(beside, without_comment(written)));
    return std::nullopt;
}

void refuse_mesh(std::string message, int line) {
    throw InputError("", std::move(message), line);
}

void Tally::add(std::uint64_t more_vertices, std::uint64_t more_triangles, std::uint64_t instances) {
    constexpr std::uint64_t most_triangles = 100'000'000;
    constexpr std::uint64_t vertex_bytes = 32; // A position, a normal and a UV.
    constexpr std::uint64_t triangle_bytes = 12;
    // Any one number of this size is past a limit, and the product of two still fits.
    const auto capped = [](std::uint64_t count) { return std::min<std::uint64_t>(count, 1U << 28U); };
    vertices += capped(more_vertices) * capped(instances);
    triangles += capped(more_triangles) * capped(instances);
    if (triangles > most_triangles) refuse_mesh("it holds more than the limit of 100 million triangles");
    if (vertices * vertex_bytes + triangles * triangle_bytes > mesh_limit.bytes)
        refuse_mesh("it unpacks to more than " + std::string(mesh_limit.description));
}

void check_node_depth(std::size_t depth) {
    if (depth > 256) refuse_mesh("its nodes are nested past the limit of 256");
}

void reserve(Polygons& polygons, const Tally& tally) {
    polygons.positions.reserve(tally.vertices);
    polygons.corners.reserve(3 * tally.triangles);
    polygons.face_starts.reserve(tally.triangles + 1);
}

} // namespace shadelab
