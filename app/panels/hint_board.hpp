#pragma once

#include "app/live/job.hpp"

namespace shadelab {

/// A hint's code and the statement that it is about, which stay the same while other lines come and go.
using HintKey = std::pair<std::string, std::string>;

struct PostedHint {
    Hint hint;
    HintKey key;
};

/// The hints of each view, and which of them the user has dismissed.
class HintBoard {
public:
    /// Returns the hints that were not there before.
    std::vector<Hint> update(const RenderResult& result);
    /// For another scene. What was dismissed stays so, for when the user comes back from a lesson.
    [[nodiscard]] HintBoard cleared() const;

    /// None while the view's text is broken. Those that explain an empty picture come first.
    [[nodiscard]] std::vector<PostedHint> of_view(std::size_t view) const;
    /// Of all the views, for the editors.
    [[nodiscard]] Problems places() const;

    void dismiss(const HintKey& key) { dismissed_.insert(key); }
    [[nodiscard]] bool hides_any() const;
    void restore() { dismissed_.clear(); }

private:
    struct Posted {
        std::vector<PostedHint> hints;
        bool stale = false; ///< They are kept out of sight, so as not to count as new when they come back.
    };

    std::vector<Posted> views_;
    std::set<HintKey> dismissed_;
};

/// Whether the picture says nothing without the hint.
[[nodiscard]] inline bool is_urgent(const Hint& hint) {
    return hint.code == "unlit" || hint.code == "tiny";
}

} // namespace shadelab
