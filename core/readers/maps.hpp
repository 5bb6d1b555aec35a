#pragma once

#include "core/readers/reading.hpp"

namespace shadelab {

using MapMember = std::optional<std::string> MaterialSettings::*;

/// How a file lays one map on a surface.
struct MapLayout {
    std::size_t uv_set = 0;
    glm::mat3x2 transform{1};
    Wrap wrap_u = Wrap::repeat, wrap_v = Wrap::repeat;
};

/// Shaders get one UV for each vertex, so a material's first map decides where all its maps lie.
struct FileMaterial : FaceMaterial {
    std::optional<std::size_t> uv_set; ///< Empty until it has a map.

    /// A map that lies otherwise than the first is left out, and named in `reading`. Returns whether it was taken.
    bool add_map(MapMember slot, std::string image, const MapLayout& layout, Reading& reading);
};

/// "Bump" names a grey height map by most standards, but a normal map as Blender writes it. Normals look blue.
[[nodiscard]] bool is_normal_map(const std::string& image, const Reading& reading);

} // namespace shadelab
