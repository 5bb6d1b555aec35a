#pragma once

#include "app/panels/hint_board.hpp"
#include "app/ui/panes.hpp"

namespace shadelab {

enum class HintAction { none, go_to_line, show_evidence, open_lesson, dismiss };

/// One view's hints, one at a time: a line at the foot of the view, which opens upward to the whole message.
class HintCard {
public:
    struct Event {
        HintAction action = HintAction::none;
        PostedHint posted;
    };

    /// There is at least one hint. Cuts the line off the foot of `frame`.
    [[nodiscard]] Event draw(Box& frame, std::span<const PostedHint> hints);

private:
    std::size_t index_ = 0;
    std::string code_; ///< Of the hint that `open_` was chosen for.
    bool open_ = false;
};

/// Takes the card's place while evidence shows. Returns whether the user has seen enough.
[[nodiscard]] bool draw_evidence_line(Box& frame, std::string_view caption);

} // namespace shadelab
