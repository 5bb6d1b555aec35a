#pragma once

#include "app/panels/editor_files.hpp"
#include "app/ui/panes.hpp"
#include "app/workspace/workspace.hpp"

namespace shadelab {

/// One or two editors, each with a tab for every file of the selected view.
class Editors {
public:
    struct Context {
        Workspace& workspace;
        View& view;
        ViewResult result;
        const Problems& problems;
        const Fonts& fonts;
        Problems hints;
    };

    struct Events {
        std::string save_as_file; ///< A file's id.
        std::string inspected_file;
        std::optional<EditorEvents::Inspect> inspect;
        float zoom = 0;
    };

    /// With no `split_share`, there is one editor. Otherwise two divide `box` along `axis`.
    Events draw(Box box, const Context& context, float* split_share, Axis axis);

    /// Whether keys go to an editor.
    [[nodiscard]] bool focused() const { return focused_; }
    void set_focused(bool focused) { focused_ = focused; }
    void handle(const Keystroke& stroke, const Context& context);
    void run(const EditorCommand& command, const Context& context);

    /// Brings a file up and gives it the focus. A line of 0 leaves the cursor where it is.
    void show(const std::string& id, int line, int column, const Context& context);
    void step_tab(int steps, const Context& context);
    void switch_side();

    /// The file of the editor that has, or last had, the focus.
    [[nodiscard]] const std::string& current_file() const { return sides_[active_].id; }
    [[nodiscard]] std::optional<CursorPosition> cursor(const Context& context);
    [[nodiscard]] std::string word_at_cursor(const Context& context);

private:
    struct Side {
        FileRole role = FileRole::other;
        std::string id;
        std::map<std::string, CodeEditor> editors;
        OutsideSymbols symbols;
        TextBuffer generated;
    };

    [[nodiscard]] std::vector<ViewFile> files(const Context& context) const;
    void follow_view(const Context& context);
    void draw_side(std::size_t index, Box box, const Context& context, Events& events);
    /// Calls `action(editor, buffer, editor_context)`, unless the side has no file that can be read.
    void with_editor(std::size_t index, const Context& context, const auto& action);

    std::array<Side, 2> sides_{{{FileRole::vertex}, {FileRole::fragment}}};
    std::size_t active_ = 1;
    bool two_shown_ = true;
    bool focused_ = true;
    std::string last_model_;
};

} // namespace shadelab
