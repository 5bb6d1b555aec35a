#pragma once

#include "core/scene/scene.hpp"
#include "tests/support/controls.hpp"
#include "tests/support/desktop.hpp"
#include "tests/support/files.hpp"

#include <gmock/gmock.h>

#include <list>

namespace shadelab::test {

inline constexpr glm::u8vec4 red{255, 0, 0, 255}, green{0, 255, 0, 255}, blue{0, 0, 255, 255};

/// A place in the views, in heights of them from their centre.
[[nodiscard]] inline Spot in_views(float x, float y) {
    return {"views", {x, y}};
}

// With one view of the default sphere.
[[nodiscard]] inline Spot mesh() {
    return in_views(0, 0);
}

[[nodiscard]] inline Spot background() {
    return in_views(-0.9F, 0);
}

/// A fragment shader that paints the mesh in one colour, given as in "0, 1, 0". That is on line 3.
[[nodiscard]] std::string flat_shader(std::string_view rgb);

/// The real program, on a desktop and in a home of its own.
class WindowTest : public testing::Test {
protected:
    /// A test that fails leaves a screenshot beside the program.
    void TearDown() override;

    /// Starts the program in `folder`, and waits for its window.
    void start(const std::vector<std::string>& arguments = {});
    /// The same, but the one that was started before goes on running.
    void start_another(std::vector<std::string> arguments);
    /// Fails the test if any program has reported an OpenGL error. Every test ends with this.
    void end_programs();
    /// Starts on "scene.json", a preset with these further keys, and waits for the mesh.
    void start_on_preset(std::string_view keys = "");
    /// Starts on "a.frag", which paints the mesh green, and waits for that.
    void start_on_shader();

    /// Where a spot is, once the program has acted on all input so far. It moves the pointer there.
    glm::ivec2 point_at(const Spot& spot);
    void click(const Spot& spot, MouseButton button = MouseButton::left) { desktop.click(point_at(spot), button); }
    void drag(const Spot& from, glm::ivec2 pixels, MouseButton button = MouseButton::left);
    /// The middle of a character in the second editor, counted from 1, while it is not scrolled.
    [[nodiscard]] glm::ivec2 code(int line, int column) const;
    [[nodiscard]] glm::u8vec4 pixel(const Spot& spot) const;

    // Each of these waits until it holds, or until patience runs out.
    [[nodiscard]] testing::AssertionResult has(std::string_view control, bool in_sight = true);
    [[nodiscard]] testing::AssertionResult shows(glm::u8vec4 color, const Spot& where = mesh());
    [[nodiscard]] testing::AssertionResult shows_somewhere(glm::u8vec4 color, Rect region);
    [[nodiscard]] testing::AssertionResult says(std::string_view text);
    [[nodiscard]] testing::AssertionResult is_stale(bool stale = true);
    [[nodiscard]] testing::AssertionResult has_unsaved_mark(bool marked = true);
    [[nodiscard]] testing::AssertionResult holds(std::string_view name, std::string_view bytes);
    /// Whether the one view has the pixels that `shadelab render` gives for a file, but for the labels and handles.
    [[nodiscard]] testing::AssertionResult shows_render_of(const std::string& file);

    /// Presses Ctrl+S, and waits until "scene.json" satisfies `condition`.
    [[nodiscard]] testing::AssertionResult saves_scene(const std::function<bool(const Scene&)>& condition);
    [[nodiscard]] Scene read_scene(std::string_view name = "scene.json");

    /// A screenshot, once the program has nothing left to do.
    [[nodiscard]] Image at_rest();

    void replace_line(int line, const std::string& text);
    [[nodiscard]] std::vector<std::filesystem::path> recovery_files();

    TempDir folder;
    TempDir home;
    Desktop desktop;
    decltype(ProcessOptions::environment) environment; ///< Further variables for the next start.
    Process* program = nullptr;                        ///< The last one that was started.
    ControlFinder controls;                            ///< Of that one.

private:
    /// Adds what the program wrote to a failure.
    [[nodiscard]] testing::AssertionResult soon(const std::function<bool()>& condition);

    std::list<Process> started_;
};

} // namespace shadelab::test
