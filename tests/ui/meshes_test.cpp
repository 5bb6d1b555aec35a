#include "tests/ui/window_test.hpp"

#include <fmt/core.h>

#include <fstream>

namespace shadelab::test {
namespace {

class Meshes : public WindowTest {
protected:
    /// The importer that the program has started, or 0.
    [[nodiscard]] int importer() const {
        int child = 0;
        for (const auto& thread : std::filesystem::directory_iterator(fmt::format("/proc/{}/task", program->pid())))
            if (std::ifstream(thread.path() / "children") >> child) break;
        return child;
    }

    /// Opens a file that the importer takes a while over, and holds that still.
    int start_stuck_import() {
        desktop.drop({folder.write("long.dae", "<COLLADA>" + std::string(200U << 20U, ' '))});
        int child = 0;
        EXPECT_TRUE(eventually([&] { return (child = importer()) > 0; }));
        if (child > 0) kill(child, SIGSTOP);
        return child;
    }
};

TEST_F(Meshes, ADroppedMeshOpensAndReloads) {
    start_on_shader();
    const std::string triangle = "OFF 3 2 0\n-1 -1 0\n1 -1 0\n0 1 0\n3 0 1 2\n";
    desktop.drop({folder.write("a.off", triangle + "1 0\n")});
    ASSERT_TRUE(says("not drawn: points"));
    point_at(background()); // By now the file is watched.
    folder.write("a.off", triangle + "2 0 1\n");
    EXPECT_TRUE(says("not drawn: lines"));
}

TEST_F(Meshes, ALongLoadCanBeCancelledAndTheSceneStays) {
    start_on_shader();
    ASSERT_GT(start_stuck_import(), 0);
    click({"Cancel"});
    EXPECT_TRUE(has("Cancel", false));
    EXPECT_TRUE(eventually([&] { return importer() == 0; }));
    EXPECT_TRUE(shows(green));
}

TEST_F(Meshes, ACrashOfTheImporterIsOnlyAMessage) {
    start_on_shader();
    const int child = start_stuck_import();
    ASSERT_GT(child, 0);
    kill(child, SIGKILL);
    ASSERT_TRUE(has("dialog"));
    desktop.press("Escape");
    EXPECT_TRUE(shows(green));
}

} // namespace
} // namespace shadelab::test
