#pragma once

#include "core/image/codec.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <gmock/gmock.h>

namespace shadelab::test {

/// The real program, with no display.
class CommandLine : public testing::Test {
protected:
    Finished shadelab(std::vector<std::string> arguments) {
        arguments.insert(arguments.begin(), program_path());
        return run(arguments, {{{"DISPLAY", std::nullopt}, {"WAYLAND_DISPLAY", std::nullopt}}, folder.path()});
    }
    Image render(std::vector<std::string> arguments) {
        arguments.insert(arguments.begin(), {"render", "-o", "out.png", "--size", "160x120"});
        const Finished finished = shadelab(arguments);
        EXPECT_EQ(finished.status, 0) << finished.err;
        return image("out.png");
    }
    Image image(std::string_view name) { return std::get<Image>(read_image(folder / name)); }

    TempDir folder;
};

} // namespace shadelab::test
