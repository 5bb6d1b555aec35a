#include "app/workspace/recovery.hpp"
#include "app/workspace/settings.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <gmock/gmock.h>

// What the window keeps from one start to the next. The files in tests/data/saved are frozen: each is what a released
// version wrote, and must open in every later one.

namespace shadelab::test {
namespace {

namespace fs = std::filesystem;

TEST(Settings, FormatOneOpensWholeAndIsWrittenBackUnchanged) {
    const fs::path frozen = source_path("tests/data/saved/settings-1.json");
    const Settings expected{.window_width = 1500,
                            .window_height = 900,
                            .maximized = true,
                            .editor_place = EditorPlace::beside,
                            .two_editors = false,
                            .controls_width = 350,
                            .split_below = 0.25F,
                            .split_beside = 0.75F,
                            .split_editors = 0.375F,
                            .code_font_size = 17,
                            .hot_reload = false,
                            .antialiasing = false,
                            .show_lights = false,
                            .recent_files = {"/home/student/teapot.obj", "/home/student/week 3/phong.json"}};
    EXPECT_TRUE(load_settings(frozen) == expected);
    const TempDir folder;
    save_settings(expected, folder / "new/settings.json");
    EXPECT_EQ(read_bytes(folder / "new/settings.json"), read_bytes(frozen));
}

TEST(Settings, TheExercisesThatTwoWindowsSolveAreAllKept) {
    const TempDir folder;
    const std::string path = folder.write("settings.json", R"({"solved_exercises": ["a", 7]})");
    save_settings({.solved_exercises = {"b"}}, path);
    EXPECT_EQ(load_settings(path).solved_exercises, (std::set<std::string>{"a", "b"}));
}

TEST(Settings, DismissedHintsAreKeptUntilTheyAreBroughtBack) {
    const TempDir folder;
    const std::string path = folder.write("settings.json", R"({"dismissed_hints": [7, {"code": "tiny"},
        {"code": "unlit", "file": "a.frag", "statement": "c = 0"}]})");
    Settings settings = load_settings(path);
    EXPECT_TRUE((settings.dismissed_hints == std::vector<HintKey>{{"unlit", "a.frag", "c = 0"}}));
    settings.dismissed_hints.push_back({"tiny", "caf\xE9.vert", ""});
    save_settings(settings, path);
    EXPECT_TRUE(load_settings(path) == settings);
    save_settings({}, path);
    EXPECT_TRUE(load_settings(path).dismissed_hints.empty());
}

TEST(Settings, ABadValueCostsOnlyItselfAndAnUnknownKeySurvives) {
    const TempDir folder;
    const std::string path = folder.write("s.json", R"({"window_width": "wide", "hot_reload": false, "later": 3})");
    const Settings settings = load_settings(path);
    EXPECT_TRUE(settings == Settings{.hot_reload = false});
    save_settings(settings, path);
    EXPECT_THAT(read_bytes(path), testing::HasSubstr(R"("later": 3)"));
    EXPECT_TRUE(load_settings(folder.write("s.json", "{\"hot_")) == Settings());
}

TEST(Settings, ARecentFileMovesToTheFront) {
    Settings settings;
    for (const char* path : {"/a", "/b", "/a"})
        remember_file(settings, path);
    EXPECT_THAT(settings.recent_files, testing::ElementsAre("/a", "/b"));
}

TEST(Recovery, FormatOneOpensWhole) {
    const TempDir folder;
    fs::copy(source_path("tests/data/saved/recovery-1"), folder.path());
    const std::vector<Leftover> leftovers = find_leftovers(folder.path());
    ASSERT_EQ(leftovers.size(), 1);
    EXPECT_TRUE(leftovers[0].was_drawing);
    Workspace workspace = recover(leftovers[0]);
    EXPECT_EQ(workspace.preset(), "start");
    EXPECT_TRUE(workspace.modified());
    EXPECT_EQ(workspace.scene().material.shininess, 7);
    EXPECT_THAT(workspace.snapshot().shaders.carried,
                testing::ElementsAre(testing::Pair("/nonexistent/mine.frag", "// an unsaved file on disk"),
                                     testing::Pair("lit.frag", "// an edited built-in shader")));
    EXPECT_THAT(find_leftovers(folder.path()), testing::IsEmpty()) << "a second copy must not offer it too";
}

TEST(Recovery, AFileThatChangedAfterTheCrashIsAConflict) {
    const TempDir folder;
    const std::string shader = folder.write("a.frag", "base");
    {
        Recovery recovery(folder / "recovery", [] {});
        Workspace workspace{Scene()};
        workspace.open_document(shader)->buffer().replace_all("mine");
        recovery.keep(workspace.snapshot(), "");
        EXPECT_THAT(find_leftovers(folder / "recovery"), testing::IsEmpty());
        recovery.leave_behind();
    }
    const Leftover leftover = find_leftovers(folder / "recovery").at(0);
    EXPECT_FALSE(recover(leftover).open_document(shader)->has_conflict());

    fs::last_write_time(folder.write("a.frag", "theirs"), fs::last_write_time(leftover.file) + std::chrono::hours(1));
    Workspace workspace = recover(leftover);
    EXPECT_EQ(workspace.open_document(shader)->text(), "mine");
    EXPECT_EQ(problem_of([&] { workspace.save_files(); }).file, shader);
}

TEST(Recovery, ItSaysWhenItCannotWrite) {
    const TempDir folder;
    std::atomic<bool> told = false;
    Recovery recovery(folder.write("a file", "") + "/recovery", [&] { told = true; });
    recovery.keep(Scene(), "");
    ASSERT_TRUE(eventually([&] { return told.load(); }));
    EXPECT_THAT(recovery.failure(), testing::HasSubstr("would not survive a crash"));
}

} // namespace
} // namespace shadelab::test
