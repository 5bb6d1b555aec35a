#pragma once

#include "core/exercise/allowed_files.hpp"
#include "core/exercise/verdict.hpp"
#include "core/render/renderer.hpp"

namespace shadelab {

/// Marks answers to one exercise by their pictures alone, under each variation of its scene.
class Marker {
public:
    /// Draws the solution. Throws `InputError` if the exercise itself is at fault, and as `Renderer::draw` does.
    Marker(Renderer& renderer, Scene exercise, Progress& progress);

    /// Throws `InputError`.
    [[nodiscard]] Submission read(const Path& answer) const;
    /// The starting shaders, handed in as they are.
    [[nodiscard]] Submission unchanged() const;

    /// Whatever is wrong with the answer is in the verdict. Throws `Cancelled` or `gl::ContextLost`.
    [[nodiscard]] Verdict mark(const Submission& answer, Progress& progress);

    /// The exercise's scene, with the answer's shaders in its one view.
    [[nodiscard]] Scene scene_of(const Submission& answer) const;

private:
    struct Target {
        std::size_t variation = 0;
        Image picture;
    };

    void compare(const Scene& scene, Verdict& verdict, Progress& progress);

    Renderer& renderer_;
    Scene exercise_;
    PreparedView start_, solution_; ///< These keep the mesh and the textures loaded.
    AllowedFiles allowed_;
    std::vector<Target> targets_;
};

} // namespace shadelab
