#pragma once

#include "core/base/rect.hpp"

namespace shadelab::bench {

/// Where things are in the window. They are looked up by name in a run of their own, so that no timed run pays for
/// the map of controls, and a build that cannot write one can be measured too.
struct WindowLayout {
    // With one view and no notes.
    Rect views;
    glm::ivec2 mesh, first_editor;
    Rect first_line_of_code;
    Rect shininess;
    glm::ivec2 phong_specular, blinn_specular;
    // With the start preset.
    glm::ivec2 first_of_two, second_of_two;
    // With four views in two columns.
    glm::ivec2 last_of_four;
    Rect power_of_four, power_of_four_own;
};

} // namespace shadelab::bench
