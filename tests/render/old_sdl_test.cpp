#include "tests/render/command_line_test.hpp"

#include <cstdlib>

namespace shadelab::test {
namespace {

TEST_F(CommandLine, WithNoOffscreenDriverEglDrawsTheSamePicture) {
    render({"--four-ways"});
    folder.write("faults/no-offscreen", "");
    folder.write("faults/refuse-contexts", ""); // Only those of SDL.
    const char* const sanitizer = std::getenv("ASAN_OPTIONS");
    const Finished finished =
        run({program_path(), "render", "--four-ways", "--size", "160x120", "-o", folder / "egl.png"},
            {{{"DISPLAY", std::nullopt},
              {"MOCK_DRIVER", folder / "faults"},
              {"LD_PRELOAD", MOCK_DRIVER_PATH},
              {"ASAN_OPTIONS", std::string("verify_asan_link_order=0:") + (sanitizer == nullptr ? "" : sanitizer)}}});
    ASSERT_EQ(finished.status, 0) << finished.err;
    EXPECT_EQ(read_bytes(folder / "egl.png"), read_bytes(folder / "out.png"));
}

} // namespace
} // namespace shadelab::test
