#pragma once

#include "core/readers/imported.hpp"

// Each throws `InputError`.

namespace shadelab {

[[nodiscard]] Reading read_assimp_scene(const Path& file);
[[nodiscard]] std::vector<DracoMesh> decode_draco(const std::vector<std::string>& packed);
[[nodiscard]] std::vector<std::string> decode_meshopt(const std::vector<PackedView>& views);

} // namespace shadelab
