#pragma once

#include "core/mesh/tangents.hpp"
#include "core/readers/mesh_file.hpp"
#include "tests/fuzz/fuzz.hpp"

#include <glm/geometric.hpp>
#include <unistd.h>

#include <cmath>
#include <filesystem>
#include <fstream>

namespace shadelab::fuzz {

struct ScratchFolder {
    std::filesystem::path path = std::filesystem::temp_directory_path() / ("shadelab-fuzz-" + std::to_string(getpid()));

    ScratchFolder() { std::filesystem::create_directory(path); }
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    void write(std::string_view name, std::string_view bytes) const {
        std::ofstream(path / name, std::ios::binary) << bytes;
    }
};

inline void check(const Mesh& mesh) {
    const std::size_t vertices = mesh.positions.size();
    require(mesh.normals.size() == vertices && mesh.uvs.size() == vertices, "each vertex is complete");
    require(mesh.colors.empty() || mesh.colors.size() == vertices, "all vertices have a colour, or none");
    for (const std::uint32_t index : mesh.indices)
        require(index < vertices, "indices are in range");

    const std::vector<glm::vec4> tangents = compute_tangents(mesh);
    for (std::size_t i = 0; i < vertices; ++i) {
        require(glm::length(mesh.positions[i]) < 1.001F, "the mesh is fitted");
        require(std::abs(glm::length(mesh.normals[i]) - 1) < 1e-3F, "normals have unit length");
        require(std::abs(glm::length(glm::vec3(tangents[i])) - 1) < 1e-3F, "tangents have unit length");
        require(std::isfinite(mesh.uvs[i].x + mesh.uvs[i].y), "UVs are finite");
    }

    std::size_t covered = 0;
    for (const MeshPart& part : mesh.parts) {
        require(part.first_index == covered && part.index_count > 0, "parts follow each other");
        require(part.material.shininess.value_or(1) >= 1, "shininess is safe for pow");
        require(std::isfinite(glm::length(part.material.diffuse.value_or(glm::vec3(0)))), "colours are finite");
        covered += part.index_count;
    }
    require(covered > 0 && covered == mesh.indices.size(), "parts cover the mesh");
    require(std::isfinite(mesh.measures.area), "the area is finite");
}

/// `choice` picks the options.
inline void load_and_check(const Path& file, std::size_t choice) {
    try {
        Progress progress;
        check(load_mesh_file(file, {.normals = static_cast<Normals>(choice % 3)}, progress).mesh);
    } catch (const InputError& error) {
        require(!error.problem().file.empty(), "an error names its file");
    }
}

} // namespace shadelab::fuzz
