#pragma once

#include "core/readers/reading.hpp"

#include <map>

namespace shadelab {

/// A "newmtl" block.
struct MtlDefinition {
    struct Value {
        std::string text;
        int line = 0;
    };

    Path file;
    std::map<std::string, Value, std::less<>> statements; ///< By their keyword, in lower case.
};

/// What is wrong or missing gives a warning in `reading`.
[[nodiscard]] FaceMaterial material_of(const MtlDefinition& definition, Reading& reading);

} // namespace shadelab
