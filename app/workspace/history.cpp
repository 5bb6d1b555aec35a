#include "app/workspace/history.hpp"

namespace shadelab {
namespace {

Scene undoable_part(Scene scene) {
    scene.shaders = {};
    scene.animation.time = 0;
    scene.animation.playing = false;
    return scene;
}

bool differ_only_in_camera(Scene a, const Scene& b) {
    a.camera = b.camera;
    return a == b;
}

} // namespace

SceneHistory::SceneHistory(const Scene& scene) : states_{undoable_part(scene)} {}

void SceneHistory::record(const Scene& scene) {
    Scene state = undoable_part(scene);
    if (state == states_[current_]) return;
    const bool camera_only = differ_only_in_camera(state, states_[current_]);
    if (!camera_only || !camera_step_is_open_) ++current_;
    camera_step_is_open_ = camera_only;
    states_.resize(current_);
    states_.push_back(std::move(state));
}

void SceneHistory::place_camera(const Camera& camera) {
    if (states_[current_].camera.frame) states_[current_].camera = camera;
}

void SceneHistory::undo(Scene& scene) {
    record(scene);
    if (can_undo()) --current_;
    restore(scene);
}

void SceneHistory::redo(Scene& scene) {
    record(scene);
    if (can_redo()) ++current_;
    restore(scene);
}

void SceneHistory::restore(Scene& scene) {
    Scene state = states_[current_];
    state.shaders = std::move(scene.shaders);
    state.animation.time = scene.animation.time;
    state.animation.playing = scene.animation.playing;
    scene = std::move(state);
    camera_step_is_open_ = false;
}

} // namespace shadelab
