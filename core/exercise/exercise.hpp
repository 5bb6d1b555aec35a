#pragma once

#include "core/scene/scene.hpp"

#include <array>

namespace shadelab {

/// The keys of a view that name its stages' files.
inline constexpr std::array stage_files{&View::vertex, &View::geometry,     &View::fragment,
                                        &View::common, &View::tess_control, &View::tess_evaluation};

/// Whether this is the name of a built-in preset that is an exercise.
[[nodiscard]] bool is_builtin_exercise(std::string_view preset);

/// An exercise's notes, taken apart: a line that starts with "Tip:" is kept back until the learner asks.
struct Brief {
    std::string task;
    std::vector<std::string> tips;
};

[[nodiscard]] Brief brief_of(std::string_view notes);

/// The starting view with an answer's shaders, and nothing else of the answer. A stage that it leaves open stays.
[[nodiscard]] View with_shaders_of(View start, const View& answer);

/// The scene, which is an exercise, with its solution as the one view. What the solution does not say of the mesh, the
/// lights, the material and the inputs is as in the first view.
[[nodiscard]] Scene solved(Scene scene);

} // namespace shadelab
