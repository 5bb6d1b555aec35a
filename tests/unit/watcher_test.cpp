#include "core/os/descriptor.hpp"
#include "core/os/save.hpp"
#include "core/os/watcher.hpp"
#include "tests/support/files.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>

#include <condition_variable>
#include <fstream>
#include <mutex>
#include <thread>

namespace shadelab {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::IsEmpty;

class Watcher : public testing::Test {
protected:
    std::set<std::string> next_changes(std::chrono::milliseconds patience = 10s) {
        std::set<std::string> changes;
        std::unique_lock lock(mutex);
        woken.wait_for(lock, patience, [&] { return !(changes = watcher.take_changes()).empty(); });
        return changes;
    }

    /// Follows reports as the program does, until one finds `text` in the file. A missing file reads as empty.
    bool reloads_to(const std::string& path, std::string_view text) {
        while (next_changes().contains(path))
            if (test::read_bytes(path) == text) return true;
        return false;
    }

    test::TempDir dir;
    std::string file = dir.write("shaders/a.frag", "old");
    std::mutex mutex;
    std::condition_variable woken;
    FileWatcher watcher{[this] {
        const std::scoped_lock lock(mutex);
        woken.notify_all();
    }};
};

TEST_F(Watcher, SurvivesEveryWayOfSaving) {
    watcher.watch({file});
    EXPECT_EQ(watcher.failure(), "");
    for (int round = 0; round < 2; ++round) {
        dir.write("shaders/a.frag", "in place");
        EXPECT_TRUE(reloads_to(file, "in place"));
        save_file(file, "renamed");
        EXPECT_TRUE(reloads_to(file, "renamed"));
        fs::remove(file);
        dir.write("shaders/a.frag", "made again");
        EXPECT_TRUE(reloads_to(file, "made again"));
    }
}

TEST_F(Watcher, TheLastOfManySavesWins) {
    watcher.watch({file});
    for (int i = 1; i <= 10; ++i)
        dir.write("shaders/a.frag", std::to_string(i));
    EXPECT_TRUE(reloads_to(file, "10"));
}

TEST_F(Watcher, ReportsNeitherAHalfWrittenFileNorTheDeletionBeforeIt) {
    watcher.watch({file});
    fs::remove(file);
    std::ofstream writer(file);
    writer << "half" << std::flush;
    EXPECT_THAT(next_changes(400ms), IsEmpty());
    writer.close();
    EXPECT_THAT(next_changes(), ElementsAre(file));
}

TEST_F(Watcher, ReportsADeletionThatLasts) {
    watcher.watch({file});
    fs::remove(file);
    EXPECT_THAT(next_changes(), ElementsAre(file));
}

TEST_F(Watcher, IgnoresNeighboursAndFilesNoLongerWatched) {
    const std::string other = dir.write("shaders/b.frag", "old");
    watcher.watch({file, other});
    watcher.watch({file});
    dir.write("shaders/b.frag", "new");
    dir.write("shaders/a.frag", "new");
    EXPECT_THAT(next_changes(), ElementsAre(file));
}

TEST_F(Watcher, FollowsALinkToItsTargetAndToANewTarget) {
    const std::string link = dir / "link.frag";
    fs::create_symlink("shaders/a.frag", link);
    watcher.watch({link});
    save_file(file, "target saved");
    EXPECT_TRUE(reloads_to(link, "target saved"));

    fs::remove(link);
    fs::create_symlink(dir.write("other/b.frag", "other"), link);
    EXPECT_TRUE(reloads_to(link, "other"));
    dir.write("other/b.frag", "other saved");
    EXPECT_TRUE(reloads_to(link, "other saved"));
}

TEST_F(Watcher, SurvivesItsFolderBeingDeletedOrMoved) {
    watcher.watch({file});
    const Descriptor shell_in_folder(open((dir / "shaders").c_str(), O_RDONLY));
    fs::remove_all(dir / "shaders");
    EXPECT_TRUE(reloads_to(file, ""));
    dir.write("shaders/a.frag", "back");
    EXPECT_TRUE(reloads_to(file, "back"));

    fs::rename(dir / "shaders", dir / "backup");
    dir.write("shaders/a.frag", "fresh");
    EXPECT_TRUE(reloads_to(file, "fresh"));
}

TEST_F(Watcher, WaitsForFoldersThatDoNotExistYet) {
    watcher.watch({dir / "x/y/z.frag"});
    EXPECT_TRUE(reloads_to(dir.write("x/y/z.frag", "here"), "here"));
}

TEST_F(Watcher, ReportsEverythingWhenEventsWereLost) {
    const int queue_length = std::stoi(test::read_bytes("/proc/sys/fs/inotify/max_queued_events"));
    if (queue_length > 100000) GTEST_SKIP() << "the event queue is too long to fill";
    const std::string untouched = dir.write("shaders/b.frag", "old");
    watcher.watch({file, untouched});
    {
        const std::scoped_lock stall(mutex); // Holds the watcher's thread in its callback.
        dir.write("shaders/a.frag", "new");
        while (watcher.take_changes().empty())
            std::this_thread::yield();
        for (int i = 0; i <= queue_length; ++i)
            dir.write(i % 2 == 0 ? "shaders/even" : "shaders/odd", "");
    }
    EXPECT_TRUE(reloads_to(untouched, "old"));
}

} // namespace
} // namespace shadelab
