#pragma once

#include "app/window/lab.hpp"

#include <filesystem>

namespace shadelab {

/// Makes this the open work, with no question asked.
void put_on_desk(Lab& lab, Workspace workspace);

/// Loads files in the background. A preset then replaces the scene, once unsaved work is seen to; other files join it.
void open_paths(Lab& lab, const std::vector<std::string>& files);
void browse_and_open(Lab& lab);
void browse_for(Lab& lab, const FileWish& wish);
void new_scene(Lab& lab);

/// Opens the built-in preset that is `steps` on from the open one.
void step_lesson(Lab& lab, int steps);
void show_gallery(Lab& lab);

/// Takes in a load that has finished.
void finish_loading(Lab& lab);

/// Takes in what other programs wrote to these files.
void reload_files(Lab& lab, const std::set<std::string>& paths);
[[nodiscard]] std::set<std::string> files_in_use(const Lab& lab);

/// Asks about the work of copies that died, one after the other.
void offer_leftovers(Lab& lab, std::vector<Leftover> leftovers);

/// Where a file browser starts.
[[nodiscard]] std::filesystem::path working_folder(const Lab& lab);

} // namespace shadelab
