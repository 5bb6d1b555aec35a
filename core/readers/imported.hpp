#pragma once

#include "core/os/wire.hpp"
#include "core/readers/reading.hpp"

#include <glm/vec4.hpp>

// What passes between the readers and shadelab-import.

namespace shadelab {

struct DracoAttribute {
    std::uint64_t id = 0;
    bool is_integer = false;
    std::vector<glm::vec4> values;
};

struct DracoMesh {
    std::uint64_t vertex_count = 0;
    std::vector<std::uint32_t> indices;
    std::vector<DracoAttribute> attributes;
};

/// A buffer view under EXT_meshopt_compression.
struct PackedView {
    std::string bytes, mode, filter;
    std::uint64_t count = 0, stride = 0;
};

[[nodiscard]] std::vector<DracoMesh> import_draco(std::vector<std::string> packed, Progress& progress);
[[nodiscard]] std::vector<std::string> import_meshopt(std::vector<PackedView> views, Progress& progress);

void carry_fields(Wire& wire, DracoAttribute& attribute);
void carry_fields(Wire& wire, DracoMesh& mesh);
void carry_fields(Wire& wire, PackedView& view);
void carry_fields(Wire& wire, FaceMaterial& material);
void carry_fields(Wire& wire, Reading& reading);

} // namespace shadelab
