#include "core/os/child.hpp"
#include "core/os/disk.hpp"
#include "core/os/path_parts.hpp"
#include "core/os/process.hpp"
#include "core/os/read.hpp"
#include "core/os/save.hpp"
#include "core/os/user_folders.hpp"
#include "core/os/windows/win32.hpp"
#include "tests/os/watcher_test.hpp"

#include <thread>

namespace shadelab::test {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;

/// As an editor might.
Descriptor hold(const Path& path, DWORD sharing, DWORD access = GENERIC_READ) {
    Descriptor file(CreateFileW(std_path(path).c_str(), access, sharing, nullptr, OPEN_EXISTING, 0, nullptr));
    EXPECT_TRUE(file);
    return file;
}

class Windows : public testing::Test {
protected:
    [[nodiscard]] std::string text() const { return read_bytes(std_path(file)); }
    [[nodiscard]] std::vector<std::string> names() const { return names_in_folder(our_path(dir.path())); }

    TempDir dir;
    Path file = dir.write("a.frag", "the old text");
};

TEST_F(Windows, AFileThatAnEditorHoldsIsSavedInPlace) {
    const Descriptor editor = hold(file, FILE_SHARE_READ | FILE_SHARE_WRITE);
    for (const std::string saved : {"short", "longer than the old text"}) {
        save_file(file, saved);
        EXPECT_EQ(text(), saved);
        EXPECT_EQ(editor.size(), saved.size());
        EXPECT_THAT(names(), ElementsAre("a.frag"));
    }
}

TEST_F(Windows, AFileThatAnEditorLocksIsLeftWhole) {
    const Descriptor editor = hold(file, FILE_SHARE_READ);
    EXPECT_EQ(problem_of([&] { save_file(file, "new"); }).message, "cannot be saved: another program has it open");
    EXPECT_EQ(text(), "the old text");
    EXPECT_THAT(names(), ElementsAre("a.frag"));
}

TEST_F(Windows, SavesAndReadsWaitOutAMomentsLock) {
    const auto lock_briefly = [&] { return std::jthread([scanner = hold(file, 0)] { Sleep(40); }); };
    const std::jthread first = lock_briefly();
    EXPECT_EQ(read_file(file, shader_limit), "the old text");
    const std::jthread second = lock_briefly();
    save_file(file, "new");
    EXPECT_EQ(text(), "new");
}

TEST_F(Windows, OurReadingKeepsNoEditorFromSaving) {
    const InputFile ours(file, shader_limit);
    EXPECT_TRUE(hold(file, FILE_SHARE_READ, GENERIC_WRITE | DELETE).write("THE"));
    EXPECT_EQ(read_file(file, shader_limit), "THE old text");
}

TEST_F(Windows, OnlyOldDraftsAreSweptUp) {
    const fs::path old = std_path(dir.write(".shadelab-1.tmp", "half"));
    fs::last_write_time(old, fs::last_write_time(old) - 2min);
    dir.write(".shadelab-2.tmp", "half");
    save_file(file, "new");
    EXPECT_THAT(names(), testing::UnorderedElementsAre(".shadelab-2.tmp", "a.frag"));
}

TEST_F(Windows, DevicesAndStreamsAreNoFiles) {
    EXPECT_THAT(problem_of([] { std::ignore = read_file("CON", shader_limit); }).message, HasSubstr("device"));
    EXPECT_THAT(problem_of([&] { save_file(dir / "12:30.png", "new"); }).message, HasSubstr("a name may not have"));
    save_file("NUL", "dropped");
    EXPECT_THAT(names(), ElementsAre("a.frag"));
}

TEST_F(Windows, AFileHasOneRealPath) {
    EXPECT_EQ(real_path(our_path(dir.path()) + R"(\x\..\a.frag)"), real_path(file));
    EXPECT_THAT(real_path(file), testing::Not(HasSubstr("\\")));
    EXPECT_EQ(real_path(file)[1], ':');
    EXPECT_EQ(absolute_path("/a"), path_root(absolute_path(".")) + 'a');
}

TEST_F(Windows, TheDrivesAreKnown) {
    EXPECT_THAT(drives(), testing::Contains(path_root(real_path(file))));
}

TEST_F(Windows, WildcardsInArgumentsAreExpanded) {
    dir.write("光.frag", "");
    dir.write("a.vert", "");
    ChildProcess child({"--child", "arguments", dir / "*.frag", dir / "*.obj"});
    for (const char* name : {"a.frag", "光.frag", "*.obj"})
        EXPECT_EQ(child.read_line(std::chrono::steady_clock::now() + 1min), dir / name);
}

TEST_F(Windows, SettingsRoamAndRecoveryStays) {
    const std::wstring before = widen(environment_variable("APPDATA").value());
    const Path usual = settings_path();
    SetEnvironmentVariableW(L"APPDATA", L"D:\\Users\\\u5149");
    EXPECT_EQ(settings_path(), "D:/Users/光/shadelab/settings.json");
    SetEnvironmentVariableW(L"APPDATA", nullptr);
    EXPECT_EQ(settings_path(), usual);
    SetEnvironmentVariableW(L"APPDATA", before.c_str());
    EXPECT_THAT(recovery_folder(), testing::EndsWith("/AppData/Local/shadelab/recovery"));
}

TEST_F(Watcher, IgnoresCase) {
    const Path shouted = dir / "shaders/A.FRAG";
    watcher.watch({shouted});
    dir.write("shaders/a.frag", "new");
    EXPECT_TRUE(reloads_to(shouted, "new"));
}

TEST_F(Watcher, ReportsAWriteByAnEditorThatKeepsItsFileOpen) {
    const Descriptor editor = hold(file, FILE_SHARE_READ, GENERIC_WRITE);
    watcher.watch({file});
    ASSERT_TRUE(editor.write("newer") && FlushFileBuffers(editor.get()));
    EXPECT_THAT(next_changes(), ElementsAre(file));
    EXPECT_EQ(read_file(file, shader_limit), "newer");
}

} // namespace
} // namespace shadelab::test
