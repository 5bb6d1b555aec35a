#pragma once

#include "core/scene/scene.hpp"

namespace shadelab {

/// Undo and redo for a scene. Shader text is left out, as each buffer has its own undo, and so is the clock.
class SceneHistory {
public:
    explicit SceneHistory(const Scene& scene);

    /// Makes all that changed since the last call one step. Moves of the camera in a row join into one.
    void record(const Scene& scene);

    /// Gives the present step the place of a camera that was to be framed, which is no step of its own.
    void place_camera(const Camera& camera);

    [[nodiscard]] bool can_undo() const { return current_ > 0; }
    [[nodiscard]] bool can_redo() const { return current_ + 1 < states_.size(); }
    void undo(Scene& scene);
    void redo(Scene& scene);

private:
    void restore(Scene& scene);

    std::vector<Scene> states_;
    std::size_t current_ = 0;
    bool camera_step_is_open_ = false;
};

} // namespace shadelab
