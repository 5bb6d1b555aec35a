#pragma once

#include "core/scene/scene.hpp"

// Changes to a scene's list of views. Each that moves the selection returns the view to select.

namespace shadelab {

/// Adds a copy of `view`, if there is room.
std::size_t duplicate_view(Scene& scene, std::size_t view);
/// The last view stays.
std::size_t remove_view(Scene& scene, std::size_t view);

/// Replaces the views by four copies of `view`: Gouraud and Phong interpolation across, Phong and Blinn specular down.
std::size_t cross_both_toggles(Scene& scene, std::size_t view);

// A label that was written for the old setting would now mislead, so these drop it.
void set_interpolation(View& view, Interpolation interpolation);
void set_model(View& view, const std::string& model);
void set_rewrite(View& view, const RewriteChoice& rewrite);

/// Gives `view` a model of its own that starts from the template, carried by the preset. Returns its id.
std::string add_new_model(ShaderStore& store, View& view);

/// A name like `wanted` that no carried or built-in file has.
[[nodiscard]] std::string unused_shader_name(const ShaderStore& sources, const std::string& wanted);

} // namespace shadelab
