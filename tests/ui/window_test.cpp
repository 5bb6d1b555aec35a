#include "tests/ui/window_test.hpp"

#include "core/base/strings.hpp"
#include "core/image/codec.hpp"
#include "core/os/save.hpp"
#include "core/scene/open.hpp"

#include <fmt/core.h>

#include <thread>

namespace shadelab::test {

namespace fs = std::filesystem;

std::string flat_shader(std::string_view rgb) {
    return fmt::format("#version 330 core\nout vec4 color;\nvoid main() {{ color = vec4({}, 1); }}\n", rgb);
}

void WindowTest::TearDown() {
    if (HasFailure() && program != nullptr && program->running()) {
        std::string name = testing::UnitTest::GetInstance()->current_test_info()->name();
        std::ranges::replace(name, '/', '-');
        save_file(program_path().replace_filename("failed-" + name + ".png"), encode_png(desktop.screenshot()));
    }
    end_programs();
}

void WindowTest::end_programs() {
    for (const Process& process : started_)
        EXPECT_THAT(process.err(), testing::Not(testing::HasSubstr("OpenGL error")));
    program = nullptr;
    started_.clear();
}

void WindowTest::start(const std::vector<std::string>& arguments) {
    if (program != nullptr && program->running()) {
        program->kill(SIGTERM);
        ASSERT_EQ(program->wait(), 0) << program->err();
    }
    start_another(arguments);
}

void WindowTest::start_another(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), program_path());
    controls = ControlFinder(home / fmt::format("controls-{}", started_.size()));
    ProcessOptions options{environment, folder.path()};
    options.environment.insert({{"XDG_CONFIG_HOME", home / "config"},
                                {"XDG_STATE_HOME", home / "state"},
                                {"SHADELAB_CONTROL_MAP", controls.file()}});
    program = &started_.emplace_back(arguments, desktop.options(options));
    desktop.focus(*program);
    // The first frame gives the title its dash.
    ASSERT_TRUE(soon([&] { return desktop.title().ends_with("– shadelab"); }));
}

void WindowTest::start_on_preset(std::string_view keys) {
    start({folder.write("scene.json", fmt::format(R"({{"shadelab": 1{}{}}})", keys.empty() ? "" : ", ", keys))});
    ASSERT_TRUE(soon([&] { return pixel(mesh()) != pixel(background()); }));
}

void WindowTest::start_on_shader() {
    start({folder.write("a.frag", flat_shader("0, 1, 0"))});
    ASSERT_TRUE(shows(green));
}

glm::ivec2 WindowTest::point_at(const Spot& spot) {
    const auto seen_at = [&] { return controls.find("pointer").value_or(Rect()).corner; };
    glm::ivec2 at = controls.point(spot);
    // Events keep their order, so a map that shows a new place of the pointer shows all that came before.
    for (glm::ivec2 before(-1); at != before;) {
        const glm::ivec2 beside = at + glm::ivec2(seen_at().x > at.x ? -1 : 1, 0);
        desktop.move(beside);
        if (!soon([&] { return seen_at() == beside; }))
            throw std::runtime_error("the program does not follow the pointer; it wrote:\n" + program->err());
        before = std::exchange(at, controls.point(spot));
    }
    desktop.move(at);
    return at;
}

void WindowTest::drag(const Spot& from, glm::ivec2 pixels, MouseButton button) {
    const glm::ivec2 at = point_at(from);
    desktop.drag(at, at + pixels, button);
}

glm::ivec2 WindowTest::code(int line, int column) const {
    const Rect first = controls.rect("editor 2/first character");
    return first.corner + first.size / 2 + first.size * glm::ivec2(column - 1, line - 1);
}

glm::u8vec4 WindowTest::pixel(const Spot& spot) const {
    const glm::ivec2 at = controls.point(spot);
    return desktop.screenshot().at(at.x, at.y);
}

testing::AssertionResult WindowTest::soon(const std::function<bool()>& condition) {
    if (eventually([&] { return condition() || !program->running(); }) && program->running())
        return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the program wrote:\n" << program->err();
}

testing::AssertionResult WindowTest::has(std::string_view control, bool in_sight) {
    return soon([&] { return controls.find(control).has_value() == in_sight; }) << "these are in sight:\n"
                                                                                << read_bytes(controls.file());
}

testing::AssertionResult WindowTest::shows(glm::u8vec4 color, const Spot& where) {
    glm::ivec4 seen{0};
    auto result = soon([&] { return (seen = pixel(where)) == glm::ivec4(color); });
    return result << fmt::format("the pixel is {}, {}, {}", seen.r, seen.g, seen.b);
}

testing::AssertionResult WindowTest::shows_somewhere(glm::u8vec4 color, Rect region) {
    return soon([&] { return std::ranges::count(desktop.screenshot(region).pixels, color) > 0; });
}

Image WindowTest::at_rest() {
    EXPECT_TRUE(soon([&] {
        const double before = program->processor_seconds();
        std::this_thread::sleep_for(std::chrono::milliseconds(600)); // Longer than any timer of the program.
        return program->processor_seconds() - before < 0.001;
    }));
    return desktop.screenshot();
}

testing::AssertionResult WindowTest::says(std::string_view text) {
    return soon([&] { return contains(program->err(), text); });
}

testing::AssertionResult WindowTest::is_stale(bool stale) {
    // A stale view has a red frame.
    return soon([&] {
        const Rect view = controls.rect("view 1");
        return (desktop.screenshot().at(view.corner.x + 1, view.corner.y + view.size.y / 2).r > 100) == stale;
    });
}

testing::AssertionResult WindowTest::has_unsaved_mark(bool marked) {
    return soon([&] { return desktop.title().starts_with('*') == marked; });
}

testing::AssertionResult WindowTest::holds(std::string_view name, std::string_view bytes) {
    const auto content = [&] { return fs::exists(folder / name) ? read_bytes(folder / name) : "no such file"; };
    return soon([&] { return content() == bytes; }) << "the file holds:\n" << content();
}

testing::AssertionResult WindowTest::shows_render_of(const std::string& file) {
    const Rect views = controls.rect("views");
    const std::string size = fmt::format("{}x{}", views.size.x, views.size.y);
    const Finished render = run({program_path(), "render", file, "-o", home / "render.png", "--size", size});
    if (render.status != 0) return testing::AssertionFailure() << render.err;
    const Image expected = std::get<Image>(read_image(home / "render.png"));
    const Rect label = controls.rect("view 1/label");
    const int under_labels = label.corner.y + label.size.y - views.corner.y + 2;
    return soon([&] {
        const Image screen = desktop.screenshot();
        constexpr int handle_pixels = 500;
        int different = 0;
        for (int y = under_labels; y < expected.size.y - under_labels; ++y)
            for (int x = 0; x < expected.size.x; ++x)
                different += static_cast<int>(screen.at(x + views.corner.x, y + views.corner.y) != expected.at(x, y));
        return different < handle_pixels;
    });
}

Scene WindowTest::read_scene(std::string_view name) {
    Problems warnings;
    return load_preset(folder / name, warnings);
}

testing::AssertionResult WindowTest::saves_scene(const std::function<bool(const Scene&)>& condition) {
    desktop.press("ctrl+s");
    return soon([&] { return condition(read_scene()); }) << "the preset holds:\n" << read_bytes(folder / "scene.json");
}

void WindowTest::replace_line(int line, const std::string& text) {
    desktop.press("ctrl+g");
    desktop.type(fmt::format("{}\n", line));
    desktop.press("shift+End");
    desktop.type(text);
}

std::vector<fs::path> WindowTest::recovery_files() {
    std::vector<fs::path> files;
    std::error_code none_yet;
    for (const fs::directory_entry& entry : fs::directory_iterator(home / "state/shadelab/recovery", none_yet))
        if (entry.path().extension() == ".json") files.push_back(entry.path());
    return files;
}

} // namespace shadelab::test
