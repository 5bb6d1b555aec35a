#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::StartsWith;

/// What the check says of a small tree in which `file` has `line` as its second line.
Finished check(const std::string& file, const std::string& line) {
    const TempDir root;
    root.write("core/CMakeLists.txt", "add_layer(base fmt)\nadd_layer(os)\nadd_layer(scene)\n");
    root.write("app/CMakeLists.txt", "add_layer(window)\nadd_layer(cli)\n");
    for (const char* header : {"core/base/a.hpp", "core/os/a.hpp", "core/scene/a.hpp", "app/cli/a.hpp"})
        root.write(header, "#pragma once\n");
    root.write(file, "#include <vector>\n" + line + '\n');
    return run({source_path("tests/lint/layers"), root.path()});
}

TEST(Layers, WhatPointsDownOrSidewaysPasses) {
    for (const auto& [file, line] :
         std::vector<std::pair<std::string, std::string>>{{"core/scene/b.cpp", R"(#include "core/base/a.hpp")"},
                                                          {"core/scene/b.cpp", R"(#include "a.hpp")"},
                                                          {"core/scene/b.cpp", R"(#include "../os/a.hpp")"},
                                                          {"core/scene/b.cpp", "#include <glm/vec3.hpp>"},
                                                          {"core/scene/b.cpp", "int x; // not getenv(name)"},
                                                          {"core/os/b.cpp", "#include <sys/stat.h>"},
                                                          {"core/os/b.cpp", "#include <filesystem>"},
                                                          {"app/window/b.cpp", R"(#include "core/scene/a.hpp")"},
                                                          {"app/main.cpp", R"(#include "app/cli/a.hpp")"}}) {
        const Finished result = check(file, line);
        EXPECT_EQ(result.status, 0) << line << '\n' << result.out << result.err;
    }
}

TEST(Layers, WhatPointsUpOrAtTheSystemFailsAtItsLine) {
    for (const auto& [file, line] :
         std::vector<std::pair<std::string, std::string>>{{"core/base/b.cpp", R"(#include "core/scene/a.hpp")"},
                                                          {"core/base/b.hpp", "#include <core/scene/a.hpp>"},
                                                          {"core/base/b.cpp", R"(  #  include"../scene/a.hpp")"},
                                                          {"core/base/deep/b.cpp", R"(#include "../../scene/a.hpp")"},
                                                          {"core/base/b.cpp", R"(#include "core/base/../os/a.hpp")"},
                                                          {"core/scene/b.cpp", R"(#include "../../app/cli/a.hpp")"},
                                                          {"core/scene/b.cpp", R"(#include "tests/support/files.hpp")"},
                                                          {"app/window/b.cpp", R"(#include "./app/cli/a.hpp")"},
                                                          {"core/scene/b.cpp", "#include <filesystem>"},
                                                          {"core/base/b.cpp", "#include <unistd.h>"},
                                                          {"app/cli/b.cpp", R"(#include "sys/stat.h")"},
                                                          {"app/cli/b.cpp", R"(auto home = std::getenv("HOME");)"}}) {
        const Finished result = check(file, line);
        EXPECT_EQ(result.status, 1) << line;
        EXPECT_THAT(result.out, StartsWith(file + ":2: error: ")) << line;
    }
}

TEST(Layers, WhatWouldGoWrongOnWindowsFails) {
    for (const auto& [line, status] :
         std::vector<std::pair<std::string, int>>{{"long bytes = 0;", 1},
                                                  {"auto bytes = 4L << 30;", 1},
                                                  {"std::from_chars(text.begin(), text.end(), x);", 1},
                                                  {"const auto* found = std::ranges::find(all, x);", 1},
                                                  {R"(long long along = f("long"); // long)", 0}}) {
        const TempDir root;
        root.write("core/a.cpp", line);
        root.write("app/a.cpp", "");
        EXPECT_EQ(run({source_path("tests/lint/portable"), root.path()}).status, status) << line;
    }
}

TEST(Layers, AFolderThatIsNoLayerFails) {
    EXPECT_THAT(check("core/stray/b.cpp", "").out, StartsWith("core/stray/b.cpp:1: error: core/stray is no layer"));
}

} // namespace
} // namespace shadelab::test
