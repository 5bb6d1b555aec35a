#pragma once

#include "app/panels/evidence.hpp"
#include "app/panels/hint_card.hpp"
#include "app/panels/notes.hpp"
#include "app/panels/tools.hpp"
#include "app/panels/view_pointer.hpp"
#include "app/window/open_scene.hpp"
#include "app/workspace/settings.hpp"

// All that lies left of the controls: the notes, the views, the editors and the tools.

namespace shadelab {

/// The state of those panels, which starts afresh with each scene.
struct Panels {
    bool show_notes = true;
    Magnifier magnifier;
    ViewPointer pointer;
    Editors editors;
    Tools tools;
    std::array<HintCard, max_views> hint_cards;
    EvidenceShow evidence;
};

/// The room that the views share.
struct Viewport {
    glm::ivec2 size{0};
    bool flipped = false; ///< The two compared views have changed places.
};

struct WorkArea {
    OpenScene& current;
    Panels& panels;
    Viewport& viewport;
    Settings& settings;
    Pictures& pictures;
    const Fonts& fonts;
};

struct WorkAreaEvents {
    NotesEvent notes = NotesEvent::none;
    std::string save_as_file;                 ///< A file's id.
    std::optional<std::size_t> match_to_view; ///< See `draw_tool_pane`.
    std::optional<Problem> hint_place;        ///< To show in an editor.
    std::string lesson;                       ///< To open.
};

[[nodiscard]] WorkAreaEvents draw_work_area(Box box, const WorkArea& area);

void zoom_code(Settings& settings, float steps);

} // namespace shadelab
