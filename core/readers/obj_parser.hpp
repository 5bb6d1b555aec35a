#pragma once

#include "core/base/problem.hpp"

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <cstdint>
#include <optional>

namespace shadelab {

/// What a piece of an OBJ file says, read with no knowledge of the rest. Lines count from the start of the piece.
struct ParsedChunk {
    struct Face {
        std::uint32_t corner_count = 0;
        int line = 0;
        glm::ivec3 defined{0}; ///< How many positions, UVs and normals of this piece come before it.
    };

    /// An "mtllib", "usemtl" or "s" statement.
    struct Setting {
        std::string keyword, value;
        std::uint32_t next_face = 0;
        int line = 0;
    };

    /// One that is not finite, which is an error only if a face uses it.
    struct BadPosition {
        std::size_t index = 0;
        int line = 0;
    };

    std::vector<glm::dvec3> positions;
    std::vector<BadPosition> bad_positions;
    std::vector<glm::vec3> polypaint; ///< ZBrush's colours, which it writes in comments after the positions.
    std::vector<glm::vec3> colors;    ///< Up to the last position that has one.
    std::vector<glm::vec2> uvs;
    std::vector<glm::vec3> normals;  ///< Unit length or zero.
    std::vector<glm::ivec3> corners; ///< Position, UV and normal indices as written; 0 where there is none.
    std::vector<Face> faces;
    std::vector<Setting> settings;
    int line_count = 0;
    Problems warnings;            ///< A few, each at its first line.
    std::optional<Problem> error; ///< Parsing stopped here.
};

/// Replaces what `chunk` holds, reusing its memory. `text` is whole statements, and is changed on the way.
void parse_obj_chunk(std::string& text, ParsedChunk& chunk);

/// Adds a warning unless it is there already, for another line, or there are too many.
void warn_once(Problems& warnings, Problem problem);

} // namespace shadelab
