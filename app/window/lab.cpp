#include "app/window/lab.hpp"

#include "app/window/lessons.hpp"
#include "core/os/user_folders.hpp"

namespace shadelab {

Lab::Lab(Workspace workspace, Settings saved_settings, const std::function<void()>& wake)
    : settings(std::move(saved_settings)), recovery(recovery_folder(), wake),
      render_thread(assets, {wake, [this](bool drawing) { recovery.set_drawing(drawing); }}),
      current{.workspace = std::move(workspace), .hints = HintBoard(settings.dismissed_hints)}, window(settings),
      opener(files(), assets, scene_replacer(), wake) {}

void Lab::open_gallery(Shelf shelf) {
    gallery.turn_to(shelf);
    messages.dialogs.open(lessons_dialog(gallery, current.workspace, opener, render_thread, pictures));
}

ReplaceScene Lab::scene_replacer() {
    return [this](Workspace workspace) {
        current = {.workspace = std::move(workspace), .opening = current.opening + 1, .hints = current.hints.cleared()};
        panels = {.tools = {.shown = panels.tools.shown, .plot = panels.tools.plot}};
        matching.reset();
        messages.notice = {};
    };
}

} // namespace shadelab
