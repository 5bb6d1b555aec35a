#pragma once

#include "core/base/problem.hpp"
#include "core/base/progress.hpp"
#include "core/mesh/mesh.hpp"
#include "core/os/path.hpp"

namespace shadelab {

struct LoadedMesh {
    Mesh mesh;
    Problems warnings;
};

/// Reads a mesh of any format. Throws `InputError` with the place at fault, or `Cancelled`. Maps are located, and left
/// for the caller to decode. Even after an error, `dependencies` gets the other files that were read or not found.
[[nodiscard]] LoadedMesh load_mesh_file(const Path& path, MeshOptions options, Progress& progress,
                                        std::vector<Path>* dependencies = nullptr);

/// One of `Mesh::embedded_images`. As a map, it is called "/models/chair.glb#image-2".
struct EmbeddedImage {
    Path file;
    std::size_t index = 0;
};

[[nodiscard]] std::string name_of(const EmbeddedImage& image);
[[nodiscard]] std::optional<EmbeddedImage> embedded_image_named(std::string_view name);

} // namespace shadelab
