#pragma once

#include "app/ui/panes.hpp"
#include "core/exercise/verdict.hpp"
#include "core/scene/scene.hpp"

namespace shadelab {

enum class NotesEvent { none, previous, next, gallery, close, show_failed_trial };

/// How far the learner has come with an exercise.
struct Standing {
    const std::optional<Verdict>& verdict;
    bool was_solved; ///< Now or at any time before.
    std::size_t& tips_shown;
};

/// Takes a strip off the top of `box` for the preset's title and notes. A built-in preset gets buttons to the others,
/// and an exercise its verdict and its tips.
[[nodiscard]] NotesEvent draw_notes(Box& box, const Scene& scene, bool builtin, const Standing& standing);

} // namespace shadelab
