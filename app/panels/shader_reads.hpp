#pragma once

#include "core/binding/sources.hpp"

#include <set>

namespace shadelab {

struct ShaderReport;

/// An index of a `Source` that stands for each of the lights.
inline constexpr int every_light = -1;

/// What a program's text tells beyond the driver's list of its inputs. In doubt, a thing counts as read.
struct ShaderReads {
    /// A driver lists every member of a struct of which one is used. These inputs are the others.
    std::set<std::string> unread_inputs;
    /// What reaches it through gl_LightSource, gl_FrontMaterial and the like.
    std::vector<Source> fixed_state;
    bool counts_lights = false; ///< It is compiled for as many lights as the scene has.
    // These are switched by macros, so that no input shows them while they are off.
    bool diffuse_map = false, specular_map = false, normal_map = false, srgb = false;
    bool opacity = false, further_maps = false;
};

/// Of a program that has linked.
[[nodiscard]] ShaderReads reads_of(const ShaderReport& report);

} // namespace shadelab
