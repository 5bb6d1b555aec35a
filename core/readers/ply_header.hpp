#pragma once

#include "core/readers/number_source.hpp"

namespace shadelab {

/// What a property means to us. Those before `corners` are single numbers.
enum class PlyRole { x, y, z, nx, ny, nz, u, v, red, green, blue, texture, unused, corners, corner_uvs };

struct PlyProperty {
    PlyRole role = PlyRole::unused;
    NumberType type = NumberType::float32;
    std::optional<NumberType> count_type; ///< Set for a list.
};

struct PlyElement {
    std::string name;
    std::uint64_t count = 0;
    std::vector<PlyProperty> properties;

    [[nodiscard]] const PlyProperty* find(PlyRole role) const;
};

struct PlyHeader {
    std::optional<std::endian> byte_order; ///< Empty for text.
    std::vector<PlyElement> elements;
    std::vector<std::string> textures; ///< From MeshLab's "comment TextureFile".
};

/// Leaves `words` at the start of the data.
[[nodiscard]] PlyHeader read_ply_header(WordReader& words);

} // namespace shadelab
