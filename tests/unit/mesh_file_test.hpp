#pragma once

#include "core/readers/mesh_file.hpp"
#include "tests/support/bytes.hpp"
#include "tests/support/files.hpp"

#include <glm/geometric.hpp>
#include <gmock/gmock.h>

#include <algorithm>

namespace shadelab::test {

/// Loads meshes in their own units.
class MeshFileTest : public testing::Test {
protected:
    LoadedMesh open(const std::filesystem::path& path, MeshOptions options = {.fit = false}) {
        return load_mesh_file(path, options, progress, &dependencies);
    }
    LoadedMesh load(std::string_view name, std::string_view bytes) { return open(folder.write(name, bytes)); }

    /// The message, once it is seen to name the file.
    std::string refusal(std::string_view name, std::string_view bytes) {
        const Problem problem = problem_of([&] { load(name, bytes); });
        EXPECT_EQ(problem.file, folder / name);
        return to_string(problem);
    }

    TempDir folder;
    Progress progress;
    std::vector<Path> dependencies;
};

/// The side from which a triangle's corners run counter-clockwise.
inline glm::vec3 face_normal(const Mesh& mesh, std::size_t triangle) {
    const auto corner = [&](std::size_t i) { return mesh.positions[mesh.indices[3 * triangle + i]]; };
    return glm::normalize(glm::cross(corner(1) - corner(0), corner(2) - corner(0)));
}

/// The first vertex at this position.
inline std::size_t vertex_at(const Mesh& mesh, glm::vec3 position) {
    const auto is_there = [&](glm::vec3 other) { return glm::distance(position, other) < 1e-5F; };
    return std::ranges::find_if(mesh.positions, is_there) - mesh.positions.begin();
}

inline std::string messages_of(const LoadedMesh& loaded) {
    std::string messages;
    for (const Problem& problem : loaded.warnings)
        messages += (messages.empty() ? "" : "\n") + problem.message;
    return messages;
}

MATCHER_P(IsAbout, expected, "") {
    return glm::distance(arg, expected) < 1e-4;
}

} // namespace shadelab::test
