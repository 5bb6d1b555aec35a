#include "app/editor/code_editor.hpp"
#include "core/text/nudge.hpp"

#include <SDL_keycode.h>
#include <gtest/gtest.h>
#include <imgui.h>

namespace shadelab::test {
namespace {

/// The editor, driven by keystrokes alone.
class Editor : public testing::Test {
protected:
    /// A "|" in the text marks the cursor.
    void open(std::string text) {
        const std::size_t cursor = text.find('|');
        const TextPosition at = end_of({}, text.substr(0, cursor));
        buffer = TextBuffer(text.erase(cursor, 1));
        editor.go_to(buffer, at.line + 1, at.byte + 1);
    }
    void press(Shortcut shortcut) { editor.handle({shortcut}, buffer, context()); }
    void ctrl(SDL_Keycode key) { press({.key = key, .ctrl = true}); }
    void type(std::string_view text) {
        for (const char character : text)
            editor.handle(character == '\n' ? Keystroke{{SDLK_RETURN}} : Keystroke{.text = {character}}, buffer,
                          context());
    }
    [[nodiscard]] CursorPosition cursor() const { return editor.cursor_position(buffer); }

    TextBuffer buffer;
    CodeEditor editor;
    std::vector<Symbol> symbols;

private:
    [[nodiscard]] EditorContext context() const {
        return {.focused = true, .fonts = fonts_, .symbols = [this] { return std::span<const Symbol>(symbols); }};
    }

    std::unique_ptr<ImGuiContext, void (*)(ImGuiContext*)> imgui_{ImGui::CreateContext(), ImGui::DestroyContext};
    Fonts fonts_;
};

TEST_F(Editor, IndentsABlockAsItIsTyped) {
    open("|");
    type("void f() {\nif (x) {\ny;\n}\n}");
    EXPECT_EQ(buffer.text(), "void f() {\n    if (x) {\n        y;\n    }\n}");
}

TEST_F(Editor, IndentsAndCommentsSelectedLinesAndBack) {
    open("|a;\n  b;\nc;");
    press({.key = SDLK_DOWN, .shift = true});
    press({.key = SDLK_END, .shift = true});
    press({SDLK_TAB});
    EXPECT_EQ(buffer.text(), "    a;\n      b;\nc;");
    ctrl('/');
    EXPECT_EQ(buffer.text(), "    // a;\n    //   b;\nc;");
    ctrl('/');
    press({.key = SDLK_TAB, .shift = true});
    EXPECT_EQ(buffer.text(), "a;\n  b;\nc;");
}

TEST_F(Editor, MovesSelectsAndErasesByWordsAndWholeCharacters) {
    open("|vec3 light_dir = é→;");
    ctrl(SDLK_RIGHT);
    press({.key = SDLK_RIGHT, .ctrl = true, .shift = true});
    type(" L");
    press({SDLK_END});
    press({SDLK_LEFT});
    press({SDLK_BACKSPACE});
    EXPECT_EQ(buffer.text(), "vec3 L = é;");
    EXPECT_EQ(cursor().column, 11);
}

TEST_F(Editor, FindsAsYouTypeAndWrapsAround) {
    open("glow\n|a\nb Glow");
    ctrl('f');
    type("glow");
    EXPECT_EQ(cursor().line, 3);
    press({SDLK_F3});
    EXPECT_EQ(cursor().line, 1);
    EXPECT_EQ(buffer.text(), "glow\na\nb Glow");
}

TEST_F(Editor, ReplacesEveryMatchInOneUndoStep) {
    open("|n + n * n");
    ctrl('h');
    type("n");
    press({SDLK_TAB});
    type("nn");
    ctrl(SDLK_RETURN);
    EXPECT_EQ(buffer.text(), "nn + nn * nn");
    press({SDLK_ESCAPE});
    ctrl('z');
    EXPECT_EQ(buffer.text(), "n + n * n");
}

TEST_F(Editor, GoesToALineAndToAMatchingBracket) {
    open("|a\nb(c /* ) */ (d))");
    ctrl('g');
    type("2:2\n");
    EXPECT_EQ(cursor(), (CursorPosition{2, 2}));
    ctrl('m');
    EXPECT_EQ(cursor(), (CursorPosition{2, 16}));
}

TEST_F(Editor, CompletesBuiltInsTheLabsInputsAndTheFilesOwnNames) {
    symbols.push_back({.name = "u_normalMatrix"});
    for (const auto& [start, name] :
         {std::pair{"smoo", "smoothstep"}, {"u_nor", "u_normalMatrix"}, {"rimS", "rimStrength"}}) {
        open("float rimStrength;\n|");
        type(start);
        if (start == std::string("smoo")) type("ths");
        press({SDLK_TAB});
        EXPECT_EQ(buffer.line(1), name);
    }
}

TEST_F(Editor, EscapeKeepsEditsAndALargeDeletionCanBeUndone) {
    const std::string text(100'000, 'x');
    open("|" + text);
    type("a");
    press({SDLK_ESCAPE});
    ctrl('a');
    ctrl('x');
    EXPECT_EQ(buffer.text(), "");
    ctrl('z');
    EXPECT_EQ(buffer.text(), "a" + text);
    ctrl('z');
    EXPECT_EQ(buffer.text(), text);
}

TEST_F(Editor, PastedTextGetsTheBuffersLineEnds) {
    open("|");
    ImGui::SetClipboardText("a\r\nb\rc");
    ctrl('v');
    EXPECT_EQ(buffer.text(), "a\nb\nc");
}

TEST_F(Editor, TheCursorStaysWithItsTextThroughAReload) {
    open("a\nb|c\n");
    buffer.replace_all("new\nlines\na\nbc\nmore\n");
    type("!");
    EXPECT_EQ(buffer.line(3), "b!c");
}

TEST_F(Editor, ANumberStepsThroughZeroAndKeepsItsForm) {
    open("x = a - 0.1|;");
    for (int i = 0; i < 3; ++i)
        ctrl(SDLK_UP);
    EXPECT_EQ(buffer.text(), "x = a - 0.4;");
    EXPECT_EQ(nudged("0.10", -12), "-0.02");
    EXPECT_EQ(nudged("9", 1), "10");
    EXPECT_EQ(nudged("1.5e3f", 5), "2.0e3f");
    EXPECT_EQ(nudged("0u", -1), "0u");
}

} // namespace
} // namespace shadelab::test
