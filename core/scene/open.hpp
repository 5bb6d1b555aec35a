#pragma once

#include "core/base/problem.hpp"
#include "core/files/file_kind.hpp"
#include "core/scene/scene.hpp"

#include <span>

namespace shadelab {

/// The built-in preset that opens when no file is given.
inline constexpr std::string_view start_preset = "start";
inline constexpr std::string_view studio_preset = "studio";

/// The start preset first, then the lessons in their order.
[[nodiscard]] std::vector<std::string> builtin_presets();

/// Reads a preset file or a built-in preset. Throws `InputError`.
[[nodiscard]] Scene load_preset(const std::string& name, Problems& warnings);

/// Writes the preset in one step. Throws `InputError`.
void save_preset(const Scene& scene, const std::string& path);

/// The one preset among `files`, or an empty string. Throws `InputError` if there are two.
[[nodiscard]] std::string preset_among(std::span<const std::string> files);

/// Puts the files that are not presets into the scene: meshes and images for all views, shaders and models for
/// `view`. A second shader of one stage, or a second model, gets a further view. Of a folder or a file with
/// several programs it takes the usual one, and says so in `notes`. Throws `InputError`.
[[nodiscard]] Scene with_files(Scene scene, std::span<const std::string> files, std::size_t view,
                               Problems* notes = nullptr);

/// The scene that a command line's files stand for. Throws `InputError`.
[[nodiscard]] Scene open_files(std::span<const std::string> files, Problems& warnings, Problems* notes = nullptr);

} // namespace shadelab
