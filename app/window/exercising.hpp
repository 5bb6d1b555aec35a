#pragma once

#include "app/window/messages.hpp"
#include "app/window/open_scene.hpp"
#include "app/workspace/settings.hpp"

namespace shadelab {

/// Call in each frame. Keeps `current.exercise` up to date, and saves the settings when it is first solved.
void follow_exercise(OpenScene& current, Settings& settings, Messages& messages);

/// Gives the scene the camera, lights, mesh and material of the trial that the learner's shaders failed.
void show_failed_trial(OpenScene& current);

/// Makes the selected view, which has a picture, the solution of an exercise, and tells the teacher what is left to do.
void make_exercise_of_view(OpenScene& current, Messages& messages);

} // namespace shadelab
