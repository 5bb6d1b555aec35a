#pragma once

#include "app/live/job.hpp"
#include "app/workspace/settings.hpp"

namespace shadelab {

struct PostedHint {
    Hint hint;
    HintKey key;
};

/// The hints of each view, and which of them the user has dismissed.
class HintBoard {
public:
    HintBoard() = default;
    explicit HintBoard(std::vector<HintKey> dismissed) : dismissed_(std::move(dismissed)) {}

    /// Returns the hints that were not there before.
    std::vector<Hint> update(const RenderResult& result);
    /// For another scene. What was dismissed stays so, for when the user comes back from a lesson.
    [[nodiscard]] HintBoard cleared() const { return HintBoard(dismissed_); }

    /// None while the view's text is broken. Those that explain an empty picture come first.
    [[nodiscard]] std::vector<PostedHint> of_view(std::size_t view) const;
    /// Of all the views, for the editors.
    [[nodiscard]] Problems places() const;

    void dismiss(const HintKey& key);
    [[nodiscard]] const std::vector<HintKey>& dismissed() const { return dismissed_; }
    [[nodiscard]] bool hides_any() const;
    /// Those of the shaders that are open.
    void restore();

private:
    struct Posted {
        std::vector<PostedHint> hints;
        bool stale = false; ///< They are kept out of sight, so as not to count as new when they come back.
    };

    [[nodiscard]] bool is_dismissed(const HintKey& key) const;
    [[nodiscard]] bool is_posted(const HintKey& key) const;

    std::vector<Posted> views_;
    std::vector<HintKey> dismissed_; ///< The oldest first.
};

/// Whether the picture says nothing without the hint.
[[nodiscard]] inline bool is_urgent(const Hint& hint) {
    return hint.code == "unlit" || hint.code == "tiny";
}

} // namespace shadelab
