#include "core/os/path.hpp"
#include "core/os/path_parts.hpp"

#include <gmock/gmock.h>

#include <filesystem>

namespace shadelab::test {
namespace {

#ifdef _WIN32

TEST(Paths, DrivesAndSharesAreRoots) {
    for (const Path root : {"C:/", "//server/share/"}) {
        EXPECT_TRUE(is_absolute(root));
        EXPECT_EQ(path_root(root + "a/b"), root);
        EXPECT_EQ(parent_folder(root + "a"), root);
        EXPECT_EQ(parent_folder(root), root);
        EXPECT_EQ(file_name(root), "");
        EXPECT_EQ(normal_path(root + "a/../../b"), root + "b");
        EXPECT_EQ(join_path("D:/x", root + "a"), root + "a");
    }
    EXPECT_EQ(parent_folder("//server/share"), "//server/share/");
    EXPECT_FALSE(is_absolute("C:a"));
}

TEST(Paths, BackslashesAreTakenAndSlashesGiven) {
    EXPECT_EQ(file_name(R"(C:\a.b\c)"), "c");
    EXPECT_EQ(file_extension(R"(C:\a.b\c)"), "");
    EXPECT_EQ(parent_folder(R"(C:\a\b\c.frag)"), "C:/a/b");
    EXPECT_EQ(join_path(R"(C:\a\)", R"(b\c)"), "C:/a/b/c");
    EXPECT_EQ(normal_path(R"(\\server\share\a\..\b)"), "//server/share/b");
}

TEST(Paths, TheWayIgnoresCaseAndNeverCrossesDrives) {
    EXPECT_EQ(relative_path("C:/Course/a.frag", "c:/course/presets"), "../a.frag");
    EXPECT_EQ(relative_path("D:/a.frag", "C:/"), "");
}

#else

namespace fs = std::filesystem;

/// Every path of up to three names.
std::vector<Path> short_paths() {
    std::vector<Path> paths{"", "/"};
    for (std::size_t i = 0; paths.size() < 300; ++i)
        for (const char* name : {"a", "b.c", ".d", ".", ".."})
            if (paths[i].empty() || paths[i].ends_with('/'))
                paths.insert(paths.end(), {paths[i] + name, paths[i] + name + '/'});
    return paths;
}

TEST(Paths, AreTakenApartAsTheStandardLibraryDoes) {
    for (const Path& path : short_paths()) {
        EXPECT_EQ(file_name(path), fs::path(path).filename().string()) << path;
        EXPECT_EQ(file_stem(path), fs::path(path).stem().string()) << path;
        EXPECT_EQ(file_extension(path), fs::path(path).extension().string()) << path;
        EXPECT_EQ(parent_folder(path), fs::path(path).parent_path().string()) << path;
        EXPECT_EQ(with_extension(path, ".e"), fs::path(path).replace_extension(".e").string()) << path;
        EXPECT_EQ(normal_path(path), fs::path(path).lexically_normal().string()) << path;
    }
}

TEST(Paths, ArePutTogetherAsTheStandardLibraryDoes) {
    const std::vector<Path> paths = short_paths();
    for (const Path& a : paths)
        for (const Path& b : paths) {
            ASSERT_EQ(join_path(a, b), (fs::path(a) / b).string()) << a << " and " << b;
            const Path to = normal_path(a), from = normal_path(b);
            if (file_name(to).empty() || to == "." || from == ".") continue; // We give no last "/" and no first "./".
            ASSERT_EQ(relative_path(to, from), fs::path(to).lexically_relative(from).string())
                << to << " from " << from;
        }
}

#endif

TEST(Paths, KeepBytesThatAreNotUtf8) {
    EXPECT_EQ(normal_path(join_path("caf\xE9/x", "../\xFF.frag")), "caf\xE9/\xFF.frag");
}

} // namespace
} // namespace shadelab::test
