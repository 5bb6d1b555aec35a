#pragma once

#include "core/trial/look.hpp"

namespace shadelab {

/// For a shader that is lit as in `lit`, and reads a map only behind a switch that is off: has the material turn that
/// on whenever it has such a map. Switches are known by what they do, and not by their names.
[[nodiscard]] std::vector<Setting> find_map_switches(Stand stand, const Pose& pose, const Look& lit);

} // namespace shadelab
