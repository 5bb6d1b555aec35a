#pragma once

#include "core/os/path.hpp"

#include <set>
#include <string>
#include <vector>

namespace shadelab {

// The code font's em, in pixels at scale 1.
inline constexpr float default_code_font_size = 13;
inline constexpr float min_code_font_size = 8;
inline constexpr float max_code_font_size = 36;

enum class EditorPlace { below, beside, hidden };

/// Tells a hint from others while lines come and go.
struct HintKey {
    std::string code, file, statement;

    bool operator==(const HintKey&) const = default;
};

/// What the window remembers from one start to the next. Lengths are at scale 1.
struct Settings {
    int window_width = 1280, window_height = 720;
    bool maximized = false;

    EditorPlace editor_place = EditorPlace::below;
    bool two_editors = true;
    float controls_width = 320;
    // Where each splitter stands, as a share of what it divides.
    float split_below = 0.55F, split_beside = 0.5F, split_editors = 0.5F;
    float code_font_size = default_code_font_size;

    bool hot_reload = true;
    bool antialiasing = true;
    bool show_lights = true;
    std::vector<std::string> recent_files;  ///< The newest first.
    std::set<std::string> solved_exercises; ///< Built-in names, and paths.
    std::vector<HintKey> dismissed_hints;   ///< The oldest first.

    bool operator==(const Settings&) const = default;
};

/// What is missing or malformed keeps its default: settings are never a reason not to start.
[[nodiscard]] Settings load_settings(const Path& path);

/// Keeps the keys that this version does not know, and the exercises that another window has solved.
/// Throws `InputError`.
void save_settings(const Settings& settings, const Path& path);

void remember_file(Settings& settings, const std::string& path);

} // namespace shadelab
