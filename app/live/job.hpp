#pragma once

#include "app/live/findings.hpp"
#include "core/exercise/verdict.hpp"
#include "core/image/compare.hpp"
#include "core/scene/layout.hpp"
#include "core/scene/passes.hpp"

// What passes between the window and the thread that draws for it. These are plain values with no OpenGL object.

namespace shadelab {

struct ToggleSurvey;

/// A pass that is shown, probed and edited in place of its view.
struct PickedPass : PassPick {
    std::size_t view = 0;

    bool operator==(const PickedPass&) const = default;
};

/// Everything that the window wants drawn. A job that equals the last one is not sent.
struct RenderJob {
    Scene scene;
    int opening = 0; ///< Counts the scenes opened: a new one inherits no picture.
    glm::ivec2 area{0};
    int samples = default_samples;
    glm::vec4 mouse{0}; ///< See `DrawOptions`.
    /// In a drag or an animation, a rough picture soon beats a fine one late. 0 means no hurry.
    float budget_milliseconds = 0;
    bool held = false; ///< Read the files, but run no shader.
    Questions questions;
    std::shared_ptr<const Scene> exercise; ///< As it was set, if the scene is one.
    std::optional<PickedPass> pass;

    [[nodiscard]] bool hurried() const { return budget_milliseconds > 0; }
    bool operator==(const RenderJob&) const = default;
};

struct ViewResult {
    std::shared_ptr<const ShaderReport> report;  ///< Of the files as they are now.
    std::shared_ptr<const ShaderReport> shown;   ///< Of the shaders that drew the picture. May be null.
    std::shared_ptr<const ToggleSurvey> toggles; ///< Of the last shaders that compiled. Null if they need no rewrite.
    std::shared_ptr<const Image> image;          ///< May be null, or smaller than its place.
    bool stale = false;                          ///< Something is wrong, so this is the last good picture.
    double milliseconds = 0;
    Findings findings;
    std::vector<Hint> hints; ///< They come a moment after the picture, and until then are those of the last one.
    std::shared_ptr<const ShaderReport> examined; ///< Of the shaders that `hints` are about. May be null.

    MaterialSettings mesh_material; ///< What the mesh's first part brings.
    bool has_vertex_colors = false;
    std::size_t triangles = 0;
    std::map<std::string, std::shared_ptr<const Image>> thumbnails; ///< Of its textures, by name.
    std::vector<ViewResult> passes;                                 ///< Each with a thumbnail as its image.
    std::string pass_name;                                          ///< Of one of those.
    int outputs = 1;
    int exact_samples = 0; ///< How far an exact environment has been sharpened.
};

/// The answer to a camera that asks to be framed.
struct PlacedCamera {
    MeshChoice mesh;
    Camera asked, placed;
};

/// Of the first view, if the scene is an exercise.
struct ExerciseResult {
    std::shared_ptr<const Image> target, heat; ///< May be null.
    Difference difference;
    std::optional<Verdict> verdict;
};

struct RenderResult {
    int opening = -1;
    std::vector<ViewResult> views;
    Problems problems;
    std::set<std::string> files; ///< The paths on disk that it depends on.
    bool reads_mouse = false;
    bool reads_time = false;
    ExerciseResult exercise;
    std::optional<PlacedCamera> camera;

    // In the difference layout.
    std::shared_ptr<const Image> heat;
    Difference difference;
};

} // namespace shadelab
