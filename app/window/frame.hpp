#pragma once

#include "app/window/lab.hpp"

namespace shadelab {

/// The main loop's frame: lays the window out, draws each part, and acts on what the user did in it.
void draw_frame(Lab& lab, Keys keys, const Problems& machine_problems);

} // namespace shadelab
