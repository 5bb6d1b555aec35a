#pragma once

#include "core/extract/clues.hpp"

#include <optional>

namespace shadelab::extract {

/// One stage that is looking for its partners.
struct Single {
    std::string folder; ///< Relative to where the search began.
    std::string name;   ///< Its key, or its file's name without the extension.
    StageKind stage = StageKind::unknown;
    Clues clues;
};

/// Indices of singles.
struct Match {
    std::string name; ///< What their names have in common. May be empty.
    std::optional<std::size_t> vertex, geometry, fragment, tess_control, tess_evaluation;
};

/// A program for each fragment shader, and for each vertex shader that none of those took. Namesakes go together first,
/// then those whose variables fit, then the nearest.
[[nodiscard]] std::vector<Match> pair_stages(std::span<const Single> singles);

} // namespace shadelab::extract
