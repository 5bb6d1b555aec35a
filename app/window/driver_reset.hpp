#pragma once

#include "app/window/messages.hpp"
#include "app/window/open_scene.hpp"
#include "app/workspace/recovery.hpp"

// A driver is reset when a draw takes too long, or the machine wakes from sleep. Its contexts are then lost.

namespace shadelab {

/// Puts unsaved work on disk, then calls `rebuild` to make what was lost. If that throws `PlatformError`, or too many
/// resets have come in a row, this throws an error that ends the program and says what became of the work.
void recover_from_reset(int in_a_row, Workspace& workspace, Recovery& recovery, const std::function<void()>& rebuild);

/// The scene is drawn once more, in case it was not the cause. After that it waits for the user each time.
void report_render_reset(OpenScene& current, Messages& messages);
void report_window_reset(Messages& messages);

} // namespace shadelab
