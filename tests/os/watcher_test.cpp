#include "tests/os/watcher_test.hpp"

#include "core/os/save.hpp"

namespace shadelab::test {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::IsEmpty;

TEST_F(Watcher, SurvivesEveryWayOfSaving) {
    watcher.watch({file});
    EXPECT_EQ(watcher.failure(), "");
    for (int round = 0; round < 2; ++round) {
        dir.write("shaders/a.frag", "in place");
        EXPECT_TRUE(reloads_to(file, "in place"));
        save_file(file, "renamed");
        EXPECT_TRUE(reloads_to(file, "renamed"));
        fs::remove(std_path(file));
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

TEST_F(Watcher, ReportsADeletionThatLasts) {
    watcher.watch({file});
    fs::remove(std_path(file));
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

TEST_F(Watcher, SurvivesItsFolderBeingDeletedOrMoved) {
    watcher.watch({file});
    fs::remove_all(dir.path() / "shaders");
    EXPECT_TRUE(reloads_to(file, ""));
    dir.write("shaders/a.frag", "back");
    EXPECT_TRUE(reloads_to(file, "back"));

    fs::rename(dir.path() / "shaders", dir.path() / "backup");
    dir.write("shaders/a.frag", "fresh");
    EXPECT_TRUE(reloads_to(file, "fresh"));
}

TEST_F(Watcher, WaitsForFoldersThatDoNotExistYet) {
    watcher.watch({dir / "x/y/z.frag"});
    EXPECT_TRUE(reloads_to(dir.write("x/y/z.frag", "here"), "here"));
}

TEST_F(Watcher, TellsApartNamesThatAreNotAscii) {
    const std::string wanted = dir.write("光/é.frag", "old");
    watcher.watch({wanted, file});
    dir.write("光/é.frag", "new");
    EXPECT_THAT(next_changes(), ElementsAre(wanted));
}

TEST_F(Watcher, ReportsNothingWhileNothingChanges) {
    watcher.watch({file});
    EXPECT_EQ(read_bytes(std_path(file)), "old");
    EXPECT_THAT(next_changes(400ms), IsEmpty());
}

#ifndef _WIN32 // There, making a link needs a privilege.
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
#endif

} // namespace
} // namespace shadelab::test
