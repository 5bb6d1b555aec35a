#pragma once

#include "app/ui/keys.hpp"
#include "app/ui/theme.hpp"
#include "core/base/problem.hpp"
#include "core/glsl/reference.hpp"
#include "core/text/buffer.hpp"

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace shadelab {

/// Lines `first` to `last`, both included, counting from 1.
struct DimmedLines {
    int first = 0;
    int last = 0;
};

/// What the application knows about the text in a pane.
struct EditorContext {
    bool focused = false;
    const Fonts& fonts;
    std::span<const Problem> problems;     ///< Of this file.
    std::span<const DimmedLines> inactive; ///< Branches that the preprocessor leaves out.
    /// The lab's inputs, and names from other files. They are parsed only when someone asks.
    std::function<std::span<const Symbol>()> symbols = [] { return std::span<const Symbol>(); };
    std::span<const Problem> hints; ///< Of this file. Their severity means nothing.
};

/// What the user asked of the application in one frame. Lines count from 1.
struct EditorEvents {
    struct Inspect {
        std::string name;
        int line = 0;
    };

    bool clicked = false; ///< The pane wants the focus.
    std::optional<int> open_include_at_line;
    std::optional<Inspect> inspect;
    float zoom = 0; ///< Notches of Ctrl+wheel; positive is larger.
};

/// Both count from 1, and the column counts characters.
struct CursorPosition {
    int line = 1;
    int column = 1;

    bool operator==(const CursorPosition&) const = default;
};

struct EditorState;
struct EditorPane;

struct EditorCommand {
    /// Menus draw a line between groups.
    enum class Group { history, clipboard, search, code };

    std::string_view label;
    std::string_view help;
    std::array<Shortcut, 2> shortcuts; ///< The second may be no key.
    Group group;
    void (*action)(EditorPane&);
};

/// The editor's named actions, for keys, menus and the help sheet.
[[nodiscard]] std::span<const EditorCommand> editor_commands();

/// One pane's view of a buffer: selection, scrolling, find bar and completion. Other panes may show the same buffer,
/// and anyone may change it between calls.
class CodeEditor {
public:
    CodeEditor();
    ~CodeEditor();
    CodeEditor(CodeEditor&&) noexcept;
    CodeEditor& operator=(CodeEditor&&) noexcept;

    /// Fills what is left of the current ImGui window, and handles the mouse. It paints no background.
    EditorEvents draw(TextBuffer& buffer, const EditorContext& context);
    /// Call before `draw`, for each keystroke that is meant for this pane.
    void handle(const Keystroke& stroke, TextBuffer& buffer, const EditorContext& context);
    void run(const EditorCommand& command, TextBuffer& buffer, const EditorContext& context);

    /// Puts the cursor at the nearest place that exists, and scrolls there.
    void go_to(const TextBuffer& buffer, int line, int column);
    [[nodiscard]] CursorPosition cursor_position(const TextBuffer& buffer) const;
    /// The name that the cursor is in or beside, or nothing.
    [[nodiscard]] std::string word_at_cursor(const TextBuffer& buffer) const;

private:
    std::unique_ptr<EditorState> state_;
};

} // namespace shadelab
