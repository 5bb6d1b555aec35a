#include "core/os/read.hpp"
#include "core/os/save.hpp"
#include "tests/support/files.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

namespace shadelab {
namespace {

namespace fs = std::filesystem;
using test::problem_of;
using test::read_bytes;
using test::TempDir;
using testing::ExitedWithCode;
using testing::HasSubstr;

std::string read_error(const fs::path& path, SizeLimit limit = shader_limit) {
    const Problem problem = problem_of([&] { std::ignore = read_text_file(path, limit); });
    EXPECT_EQ(problem.file, path);
    return problem.message;
}

std::ptrdiff_t count_entries(const TempDir& dir) {
    return std::distance(fs::directory_iterator(dir.path()), {});
}

/// For a child process: exits with 1 and the message if the save is refused.
[[noreturn]] void save_and_exit(const fs::path& path, std::string_view bytes) {
    try {
        save_file(path, bytes);
    } catch (const InputError& error) {
        std::fputs(error.what(), stderr);
        _exit(1);
    }
    _exit(0);
}

[[noreturn]] void save_without_privileges(const fs::path& path) {
    constexpr uid_t nobody = 65534;
    if (geteuid() == 0 && setuid(nobody) != 0) _exit(2);
    save_and_exit(path, "new");
}

[[noreturn]] void save_to_full_disk(const fs::path& path) {
    const rlimit limit{1000, 1000};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &limit);
    save_and_exit(path, std::string(5000, 'x'));
}

/// The system ends the process in the middle of its write.
[[noreturn]] void die_while_saving(const fs::path& path) {
    const rlimit no_core{0, 0};
    const rlimit limit{1000, 1000};
    setrlimit(RLIMIT_CORE, &no_core);
    setrlimit(RLIMIT_FSIZE, &limit);
    std::signal(SIGXFSZ, SIG_DFL);
    save_and_exit(path, std::string(5000, 'x'));
}

TEST(Read, RefusesWhatIsNotARegularFileWithoutBlocking) {
    const TempDir dir;
    ASSERT_EQ(mkfifo((dir / "pipe").c_str(), 0600), 0);
    fs::create_symlink("/dev/zero", dir / "zeros");
    EXPECT_THAT(read_error(dir / "pipe"), HasSubstr("pipe"));
    EXPECT_THAT(read_error(dir / "zeros"), HasSubstr("device"));
    EXPECT_THAT(read_error(dir.path()), HasSubstr("folder"));
    EXPECT_THAT(read_error(dir / "gone"), HasSubstr("no such file"));
}

TEST(Save, KeepsLinksAndPermissions) {
    const TempDir dir;
    const std::string file = dir.write("real/é.frag", "old");
    fs::permissions(file, fs::perms(0750));
    fs::create_symlink("real/é.frag", dir / "link");
    save_file(dir / "link", "new");
    EXPECT_TRUE(fs::is_symlink(dir / "link"));
    EXPECT_EQ(read_bytes(file), "new");
    EXPECT_EQ(fs::status(file).permissions(), fs::perms(0750));
}

TEST(Save, CreatesTheTargetOfADanglingLink) {
    const TempDir dir;
    fs::create_symlink("target", dir / "link");
    save_file(dir / "link", "new");
    EXPECT_EQ(read_bytes(dir / "target"), "new");
    EXPECT_EQ(count_entries(dir), 2);
}

TEST(Save, RefusesAFolderALinkLoopAndAMissingFolder) {
    const TempDir dir;
    fs::create_symlink("loop", dir / "loop");
    for (const std::string& path : {dir.path().string(), dir / "loop", dir / "gone/file"})
        EXPECT_EQ(problem_of([&] { save_file(path, "new"); }).file, path);
    EXPECT_EQ(count_entries(dir), 1);
}

TEST(Save, WritesIntoAPipeAndNeverReplacesIt) {
    const TempDir dir;
    const std::string pipe = dir / "pipe";
    ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
    EXPECT_EQ(problem_of([&] { save_file(pipe, "unread"); }).file, pipe);

    const Descriptor reader(open(pipe.c_str(), O_RDONLY | O_NONBLOCK));
    save_file(pipe, "new");
    std::string received(3, ' ');
    EXPECT_EQ(read(reader.get(), received.data(), 3), 3);
    EXPECT_EQ(received, "new");
    EXPECT_TRUE(fs::is_fifo(pipe));
}

TEST(Save, AppendsToAStreamThatIsRedirectedToAFile) {
    const TempDir dir;
    const std::string file = dir.write("log", "old ");
    const Descriptor stream(open(file.c_str(), O_WRONLY | O_APPEND));
    save_file("/dev/fd/" + std::to_string(stream.get()), "new");
    EXPECT_EQ(read_bytes(file), "old new");
}

TEST(SaveDeathTest, AFullDiskLeavesTheOldFileWhole) {
    const TempDir dir;
    const std::string file = dir.write("a", "old");
    EXPECT_EXIT(save_to_full_disk(file), ExitedWithCode(1), "cannot be saved: file too large");
    EXPECT_EQ(read_bytes(file), "old");
    EXPECT_EQ(count_entries(dir), 1);
}

TEST(SaveDeathTest, ASaveThatIsKilledLeavesNoDraft) {
    const TempDir dir;
    const std::string file = dir.write("a", "old");
    EXPECT_EXIT(die_while_saving(file), testing::KilledBySignal(SIGXFSZ), "");
    EXPECT_EQ(read_bytes(file), "old");
    const bool has_unnamed_files = static_cast<bool>(Descriptor(open(dir.path().c_str(), O_WRONLY | O_TMPFILE, 0600)));
    if (!has_unnamed_files) save_file(file, "new");
    EXPECT_EQ(count_entries(dir), 1);
}

TEST(Save, SweepsUpTheDraftsThatNobodyHolds) {
    const TempDir dir;
    const std::string abandoned = dir.write(".shadelab-1234.tmp", "half");
    const std::string held = dir.write(".shadelab-5678.tmp", "half");
    const std::string foreign = dir.write(".shadelab-notes.tmp", "mine");
    const Descriptor writer(open(held.c_str(), O_WRONLY));
    ASSERT_EQ(flock(writer.get(), LOCK_EX), 0);
    save_file(dir / "a", "new");
    EXPECT_FALSE(fs::exists(abandoned));
    EXPECT_TRUE(fs::exists(held));
    EXPECT_TRUE(fs::exists(foreign));
}

TEST(SaveDeathTest, RefusesAReadOnlyFileOrFolder) {
    const TempDir dir;
    const std::string file = dir.write("a", "old");
    fs::permissions(dir.path(), fs::perms(0777));
    fs::permissions(file, fs::perms(0444));
    EXPECT_EXIT(save_without_privileges(file), ExitedWithCode(1), "read-only");

    fs::permissions(dir.path(), fs::perms(0555));
    fs::permissions(file, fs::perms(0666));
    EXPECT_EXIT(save_without_privileges(file), ExitedWithCode(1), "permission denied");
    fs::permissions(dir.path(), fs::perms(0700));
    EXPECT_EQ(read_bytes(file), "old");
}

} // namespace
} // namespace shadelab
