#include "core/os/descriptor.hpp"
#include "tests/os/watcher_test.hpp"

#include <fcntl.h>

#include <fstream>
#include <thread>

namespace shadelab::test {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::IsEmpty;

TEST_F(Watcher, ReportsNeitherAHalfWrittenFileNorTheDeletionBeforeIt) {
    watcher.watch({file});
    fs::remove(file);
    std::ofstream writer(file);
    writer << "half" << std::flush;
    EXPECT_THAT(next_changes(400ms), IsEmpty());
    writer.close();
    EXPECT_THAT(next_changes(), ElementsAre(file));
}

TEST_F(Watcher, SeesTheEndOfFoldersThatAShellIsIn) {
    const std::string deep = dir.write("x/y/z.frag", "old");
    watcher.watch({deep});
    const Descriptor in_x(open((dir / "x").c_str(), O_RDONLY)), in_y(open((dir / "x/y").c_str(), O_RDONLY));
    fs::remove_all(dir / "x");
    EXPECT_TRUE(reloads_to(deep, ""));
    dir.write("x/y/z.frag", "back");
    EXPECT_TRUE(reloads_to(deep, "back"));
}

TEST_F(Watcher, ReportsEverythingWhenEventsWereLost) {
    const int queue_length = std::stoi(read_bytes("/proc/sys/fs/inotify/max_queued_events"));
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
} // namespace shadelab::test
