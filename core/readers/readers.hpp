#pragma once

#include "core/readers/reading.hpp"

// Each fills in a `Reading` from its file, with every index in range, and takes the progress no further than
// `reading_share`. An `InputError` with no file's name is about that file.

namespace shadelab {

void read_obj(Reading& reading, Progress& progress);
void read_gltf(Reading& reading, Progress& progress);
void read_ply(Reading& reading, Progress& progress);
void read_stl(Reading& reading, Progress& progress);
void read_off(Reading& reading, Progress& progress);

/// FBX, COLLADA, 3DS and glTF 1, by way of shadelab-import.
void read_with_assimp(Reading& reading, Progress& progress);

} // namespace shadelab
