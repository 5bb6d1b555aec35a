#pragma once

#include "core/trial/stand.hpp"

namespace shadelab {

struct Choice {
    std::vector<Setting> settings;   ///< To apply to the guesses, in order.
    std::vector<Setting> provisions; ///< The same, for lights and maps that the stand's scene lacks.
    bool is_lit = false;             ///< With them, the shader behaves like lighting.
    std::string seen;                ///< For the user.
};

/// Tries the variations of the stand's shader, and keeps the fewest that make it behave most like lighting. Only
/// uniforms change, and the same shader always gets the same choice. Spots take many draws, and are seen to only if the
/// scene `has_spot`. Throws as `Rasterizer::run` does.
[[nodiscard]] Choice choose_settings(Stand stand, bool has_spot);

/// Whether the shader behaves like lighting as it stands.
[[nodiscard]] bool is_lit(Stand stand);

} // namespace shadelab
