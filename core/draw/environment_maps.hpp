#pragma once

#include "core/base/cache.hpp"
#include "core/gl/handle.hpp"
#include "core/scene/prefilter.hpp"
#include "core/scene/surroundings.hpp"

#include <map>
#include <tuple>

namespace shadelab {

/// The textures of one panorama. Each is made when a shader first reads it.
class EnvironmentMaps {
public:
    explicit EnvironmentMaps(FloatImage panorama) : prefiltered_(prefilter(std::move(panorama))) {}

    [[nodiscard]] const Prefiltered& prefiltered() const { return prefiltered_; }

    /// `source` is a name from sources.txt. False if it is no map of an environment, or none for that sampler.
    [[nodiscard]] bool bind(std::string_view source, std::string_view sampler, const Environment& environment,
                            int unit);

private:
    [[nodiscard]] gl::Handle make_flat(std::string_view source) const;
    [[nodiscard]] gl::Handle make_cube(std::string_view source, const Environment& environment) const;

    Prefiltered prefiltered_;
    std::map<std::string_view, gl::Handle> flat_;
    /// By source, rotation and power, which a shader that takes a cube knows nothing of.
    RecentCache<std::tuple<std::string_view, float, float>, gl::Handle> cubes_{12};
};

} // namespace shadelab
