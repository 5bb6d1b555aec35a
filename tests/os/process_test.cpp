#include "core/os/child.hpp"
#include "core/os/disk.hpp"
#include "core/os/lock_file.hpp"
#include "core/os/process.hpp"
#include "tests/support/files.hpp"

#include <gmock/gmock.h>

#include <thread>

namespace shadelab::test {
namespace {

using namespace std::chrono_literals;

std::chrono::steady_clock::time_point in(std::chrono::milliseconds time = 60s) {
    return std::chrono::steady_clock::now() + time;
}

TEST(Children, GetTheirArgumentsAsTheyWere) {
    const std::vector<std::string> odd{"",        "two words", R"(a "quote")", R"(C:\ends\)",
                                       R"(\\"\)", "光 💡",      "/title=what?"};
    std::vector<std::string> arguments{"--child", "arguments"};
    arguments.insert(arguments.end(), odd.begin(), odd.end());
    ChildProcess child(arguments);
    for (const std::string& argument : odd)
        EXPECT_EQ(child.read_line(in()), argument);
    EXPECT_EQ(child.read_line(in()), std::nullopt);
}

TEST(Children, WriteTheirReportWhenTheyCrash) {
    ChildProcess child({"--child", "crash"});
    EXPECT_EQ(child.read_line(in()), "last words");
    EXPECT_EQ(child.read_line(in()), std::nullopt);
    EXPECT_NE(child.stop(), "exit status 0");
}

TEST(Children, AnswerLineByLineAfterADeadlineHasPassed) {
    ChildProcess child({"--child", "echo"});
    EXPECT_EQ(child.read_line(in(50ms)), std::nullopt);
    for (const std::string line : {"first", "\x1A 光\r"}) {
        child.write_line(line);
        EXPECT_EQ(child.read_line(in()), line);
    }
}

TEST(Children, CarryAnyBytesPastWhatALibraryPrints) {
    std::string sent(1U << 20U, '\0');
    for (std::size_t i = 0; i < sent.size(); ++i)
        sent[i] = static_cast<char>(i % 251);
    ChildProcess child({"--child", "reverse", std::to_string(sent.size())}, program_file());
    child.write(sent);
    std::string received(sent.size(), '\0');
    for (std::span<char> left = received; !left.empty();) {
        const std::size_t count = child.read(left, in()).value_or(0);
        ASSERT_GT(count, 0U);
        left = left.subspan(count);
    }
    EXPECT_TRUE(std::equal(sent.begin(), sent.end(), received.rbegin()));
}

TEST(Children, TellHowTheyEnded) {
    ChildProcess failing({"--child", "fail"}), hanging({"--child", "hang"});
    EXPECT_EQ(failing.read_line(in()), std::nullopt);
    failing.write_line("to nobody");
    EXPECT_EQ(failing.stop(), "exit status 7");
    EXPECT_EQ(hanging.read_line(in()), "ready");
    EXPECT_THAT(hanging.stop(), testing::StartsWith("Killed"));
}

TEST(Locks, AreHeldUntilTheirProcessIsKilled) {
    const TempDir dir;
    const Path path = dir / "光.lock";
    ChildProcess holder({"--child", "hold", path});
    ASSERT_EQ(holder.read_line(in()), "ready");
    EXPECT_FALSE(LockFile::take(path));
    holder.stop();

    std::optional<LockFile> lock = LockFile::take(path);
    ASSERT_TRUE(lock);
    EXPECT_EQ(lock->read(), "notes");
    EXPECT_FALSE(LockFile::take(path));
    remove_file(path);
    lock.reset();
    EXPECT_FALSE(path_exists(path));
}

#ifndef __APPLE__
TEST(Children, EndWithAParentThatIsKilled) {
    const TempDir dir;
    ChildProcess parent({"--child", "parent", dir / "a.lock"});
    ASSERT_EQ(parent.read_line(in()), "ready");
    ASSERT_FALSE(LockFile::take(dir / "a.lock"));
    parent.stop();
    for (const auto deadline = in(); !LockFile::take(dir / "a.lock"); std::this_thread::sleep_for(10ms))
        ASSERT_LT(in(0ms), deadline);
}
#endif

} // namespace
} // namespace shadelab::test
