#pragma once

#include "core/mesh/material.hpp"

#include <array>
#include <string_view>

// What a scene may have round its mesh: light from all sides, shadows, and a floor to catch them.

namespace shadelab {

inline constexpr std::array<std::string_view, 3> builtin_environments{"studio", "sky", "white"};

/// A built-in environment's name, one panorama, or six faces in the order +x, -x, +y, -y, +z, -z.
struct EnvironmentMap {
    std::vector<std::string> images;

    /// An empty name, by which a view removes the scene's environment.
    [[nodiscard]] bool is_none() const { return images.empty() || images.front().empty(); }
    bool operator==(const EnvironmentMap&) const = default;
};

/// What the scene or a view says about the environment. What a view leaves out shows through from the scene.
struct EnvironmentSettings {
    std::optional<EnvironmentMap> map;
    std::optional<float> power, rotation, blur;
    std::optional<bool> visible, exact;
    UnknownKeys unknown;

    bool operator==(const EnvironmentSettings&) const = default;
};

/// The samples of each of its three kinds after which an exact integral counts as converged.
inline constexpr int converged_samples = 512;

/// An environment with every default filled in.
struct Environment {
    EnvironmentMap map{{"studio"}};
    float power = 1;
    float rotation = 0; ///< Degrees about y.
    float blur = 0;     ///< Of the background alone, as a roughness.
    bool visible = true;
    bool exact = false;
    int samples = converged_samples; ///< Fewer give a quick first picture. No preset holds this.

    bool operator==(const Environment&) const = default;
};

/// Nothing if neither layer has an environment, or if its map is none.
[[nodiscard]] std::optional<Environment> resolve_environment(const std::optional<EnvironmentSettings>& below,
                                                             const std::optional<EnvironmentSettings>& above = {});

enum class ToneMap { none, reinhard, aces, neutral };

inline constexpr int min_shadow_size = 16, max_shadow_size = 8192;

/// The bias and the softness count the map's texels, so they suit a scene of any scale.
struct Shadow {
    int size = 2048;
    float bias = 1;
    float softness = 1;
    UnknownKeys unknown;

    bool operator==(const Shadow&) const = default;
};

/// A square that faces +y.
struct Floor {
    float y = -1;
    float size = 8;
    bool fit = false;  ///< It lies just under the mesh whatever `y` is, and `size` counts the mesh's radii.
    bool fade = false; ///< It fades into the background toward its rim.
    MaterialSettings material;
    UnknownKeys unknown;

    bool operator==(const Floor&) const = default;
};

} // namespace shadelab
