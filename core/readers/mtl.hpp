#pragma once

#include "core/readers/reading.hpp"

namespace shadelab {

/// What follows an "mtllib" or "usemtl", and its line in the OBJ file.
struct NameAtLine {
    std::string name;
    int line = 0;
};

/// Appends each of `materials` to the reading's, from the MTL files that it names. Whatever is missing or wrong gives a
/// warning.
void load_materials(const std::vector<NameAtLine>& libraries, const std::vector<NameAtLine>& materials,
                    Reading& reading);

} // namespace shadelab
