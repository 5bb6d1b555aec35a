#pragma once

#include "core/scene/scene.hpp"

#include <span>

namespace shadelab {

/// A change to an exercise's scene under which an answer must still match the solution.
struct SceneVariation {
    std::string_view words; ///< As in "it differs with the light moved".
    void (*apply)(Scene& scene);
};

/// The first changes nothing. Each also changes what the views and the solution set for themselves.
[[nodiscard]] std::span<const SceneVariation> variations();

} // namespace shadelab
