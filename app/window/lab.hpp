#pragma once

#include "app/panels/gallery.hpp"
#include "app/window/commands.hpp"
#include "app/window/main_window.hpp"
#include "app/window/matching.hpp"
#include "app/window/opening.hpp"
#include "app/window/work_area.hpp"
#include "app/workspace/recovery.hpp"

namespace shadelab {

/// Owns the parts of the running program. Only the main loop, with its frame, and the table of commands see all of
/// it; they hand everything else what it needs.
struct Lab {
    /// `wake` asks for a frame, from any thread. Throws `PlatformError`.
    Lab(Workspace workspace, Settings saved_settings, const std::function<void()>& wake);

    [[nodiscard]] FileContext files() { return {current, messages, settings, changed_files}; }
    [[nodiscard]] Editors::Context editing() { return editor_context(current, window->gui().fonts()); }
    [[nodiscard]] ReplaceScene scene_replacer();
    void open_gallery(Shelf shelf);

    Settings settings;
    Recovery recovery;
    Assets assets;
    RenderThread render_thread;
    std::set<std::string> changed_files;

    // These start afresh with each scene.
    OpenScene current;
    Panels panels;
    std::optional<Matching> matching;

    std::optional<MainWindow> window;
    Pictures pictures;
    Viewport viewport;
    Gallery gallery{settings.solved_exercises};
    Messages messages;
    Opener opener;
    std::vector<Command> commands;
    bool quit = false;
};

} // namespace shadelab
